import { readdirSync } from 'node:fs';
import { join, posix } from 'node:path';
import js from '@eslint/js';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import svelte from 'eslint-plugin-svelte';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/**
 * Imports point one way. Each list gives a folder's subfolders from the bottom up: one may import
 * those of earlier entries only. Subfolders that are not listed come last, and import none of each
 * other. Types count as imports.
 */
const importOrder = {
  '.': [['stimuli-gen', 'analysis'], 'src'],
  'stimuli-gen': ['audio', 'network', 'measure', ['reverb', 'train'], 'recipe'],
  'stimuli-gen/network': ['feedback'],
  'stimuli-gen/train': ['feedback', 'kernel', 'tfjs', 'objectives'],
  analysis: ['text', ['stats', 'design'], ['figures', 'reading', 'results'], 'print', 'report'],
  'analysis/reading': ['files', 'tables'],
  'analysis/report': ['prose'],
  src: ['lib'],
  'src/cli': [['generate', 'serve']],
  'src/lib': [
    ['files', 'player', 'texts'],
    'contract',
    'pages',
    'study',
    ['store', 'acoustics'],
    'results',
    'server',
  ],
  'src/lib/pages': ['shared', 'questionnaire'],
};

/** The only library modules that `src` may import. */
const entryModules = {
  'stimuli-gen': ['audio', 'network', 'measure', 'reverb', 'train', 'recipe']
    .map((folder) => `${folder}/index.ts`)
    .concat('random.ts'),
  analysis: ['text', 'design', 'reading', 'results', 'report'].map((name) => `${name}/index.ts`),
};

function subfoldersOf(parent) {
  if (parent === '.') return importOrder[parent].flat();
  const entries = readdirSync(join(import.meta.dirname, parent), { withFileTypes: true });
  return entries.filter((entry) => entry.isDirectory()).map(({ name }) => name);
}

function forbiddenImports(parent) {
  const names = subfoldersOf(parent);
  const level = (name) =>
    [...(importOrder[parent] ?? []), names].findIndex((entry) => [entry].flat().includes(name));
  // SvelteKit's brackets in a folder's name would be taken for a glob.
  if (parent === 'src/routes') return [];
  return names.flatMap((name) => [
    ...names
      .filter((other) => other !== name && level(other) >= level(name))
      .map((other) => ({
        target: posix.join(parent, name),
        from: posix.join(parent, other),
        message: `${name} must not import ${other}: see importOrder in eslint.config.js.`,
      })),
    ...forbiddenImports(posix.join(parent, name)),
  ]);
}

const zones = [
  ...forbiddenImports('.'),
  ...Object.entries(entryModules).map(([library, except]) => ({
    target: 'src',
    from: library,
    except,
    message: 'Import it through the index.ts of its folder.',
  })),
];

export default defineConfig(
  { ignores: ['dist', '.svelte-kit'] },
  js.configs.recommended,
  typescript.configs.strict,
  svelte.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: { eqeqeq: 'error', 'max-lines': ['error', 400] },
  },
  {
    files: ['**/*.svelte', '**/*.svelte.ts'],
    languageOptions: { parserOptions: { parser: typescript.parser } },
  },
  {
    files: ['stimuli-gen/**', 'analysis/**', 'src/**'],
    plugins: { 'import-x': importX },
    settings: {
      'import-x/resolver-next': [
        createNodeResolver({ alias: { $lib: [join(import.meta.dirname, 'src/lib')] } }),
      ],
    },
    rules: { 'import-x/no-restricted-paths': ['error', { basePath: import.meta.dirname, zones }] },
  },
);
