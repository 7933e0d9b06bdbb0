// webMUSHRA's parser accepts much that is not YAML, and real configs rely on it. No YAML library
// reads those, so their lines are repaired here, and the yaml package parses the result.
import { parseYamlDialect, type YamlDocument } from '../files/yaml-document.ts';
import { refusal } from '../files/yaml-refusals.ts';
import { UserError } from '../user-error.ts';
import { splitLines, type Notice } from './loose-yaml/lines.ts';
import { repairYaml } from './loose-yaml/repair.ts';
import { holdsText } from './loose-yaml/text-keys.ts';

type LooseDocument = YamlDocument & { readonly notices: readonly Notice[] };

const tabWidths = [4, 2, 8];

function parseWithTabWidth(text: string, file: string, tabWidth: number): LooseDocument {
  const notices: Notice[] = [];
  const isJson = /^\s*\{/.test(text);
  const valid = isJson
    ? text
    : repairYaml(splitLines(text, tabWidth), file, (notice) => notices.push(notice));
  const document = parseYamlDialect(valid, file, {
    keepsText: holdsText,
    keepsOrder: (path) => path.at(-1) === 'stimuli',
    onHarmlessRepeat: (key, line, firstLine) =>
      notices.push({ line, message: `"${key}" repeats line ${firstLine}. Remove one of the two.` }),
  });
  return { ...document, notices: notices.sort((a, b) => a.line - b.line) };
}

/** Equal for documents that differ only in the spacing inside their texts. */
function meaningOf({ value }: LooseDocument): string {
  return JSON.stringify(value, (_, item: unknown) => {
    if (item instanceof Map) return [...item];
    return typeof item === 'string' ? item.replace(/\s+/g, ' ') : item;
  });
}

/**
 * Reads a study file, including the invalid YAML that webMUSHRA puts up with. A file indented with
 * tabs is read only if every usual tab width that makes sense of it makes the same sense.
 */
export function parseLooseYaml(text: string, file: string): LooseDocument {
  const tabbedLine = text.split(/\r\n?|\n/).findIndex((line) => /^[ -]*\t\s*[^\s#]/.test(line)) + 1;
  if (tabbedLine === 0) return parseWithTabWidth(text, file, tabWidths[0]);

  const faults: UserError[] = [];
  const readings = tabWidths.flatMap((tabWidth) => {
    try {
      return [parseWithTabWidth(text, file, tabWidth)];
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      faults.push(error);
      return [];
    }
  });
  if (readings.length === 0) {
    throw new UserError(`${faults[0].message} Tabs, as in line ${tabbedLine}, may be the cause.`);
  }
  if (new Set(readings.map(meaningOf)).size > 1) {
    const cause = 'tabs and spaces are mixed so that the meaning depends on the width of a tab';
    throw refusal(file, tabbedLine, `${cause}. Indent with spaces only.`);
  }
  return readings[0];
}
