import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const projectFolder = fileURLToPath(new URL('../..', import.meta.url));

const docs = readdirSync(join(projectFolder, 'docs')).filter((name) => name.endsWith('.md'));
export const manualPages = ['README.md', ...docs.map((name) => `docs/${name}`)];

export const textOf = (page) => readFileSync(join(projectFolder, page), 'utf8');

export function blocksIn(page, language) {
  return [...textOf(page).matchAll(/^```(\w+)\n([^]*?)^```/gm)]
    .filter((block) => block[1] === language)
    .map((block) => block[2]);
}

/** The arguments of each `colorless` command that the page shows. */
export function commandsIn(page) {
  return blocksIn(page, 'sh')
    .flatMap((block) => block.split('\n'))
    .flatMap((line) => /^(?:npx )?colorless ([^#]+)/.exec(line)?.[1].trim() ?? [])
    .map((line) => line.split(/\s+/));
}
