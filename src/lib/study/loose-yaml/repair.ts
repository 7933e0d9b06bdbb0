import { continuationOf } from './continuation.ts';
import { isComment, parseEntry, type YamlEntry, type Line, type Notice } from './lines.ts';
import { repairValue } from './repair-value.ts';
import { holdsProse } from './text-keys.ts';

function asWritten({ indent, text }: Line): string {
  return ' '.repeat(indent) + text;
}

/** The index after the lines that are indented under an entry. */
function endOfNested(entry: YamlEntry, lines: readonly Line[]): number {
  const isNested = (line: Line) => line.indent > entry.column || /^(?:[#\]}]|$)/.test(line.text);
  let end = entry.line.number;
  while (end < lines.length && isNested(lines[end])) end++;
  return end;
}

function startsScalarBelow(entry: YamlEntry, lines: readonly Line[]): Line | undefined {
  let index = entry.line.number;
  while (index < lines.length && (lines[index].text === '' || isComment(lines[index]))) index++;
  const next = lines.at(index);
  return next && next.indent > entry.column && !parseEntry(next) ? next : undefined;
}

/** Whether the value is YAML's own notation, which needs no repair: a flow or an alias. */
function isNotation(
  entry: YamlEntry,
  lines: readonly Line[],
  isProse: boolean,
  anchors: Set<string>,
) {
  if (/^(?:#|$)/.test(entry.value)) {
    const below = startsScalarBelow(entry, lines);
    return below !== undefined && (!isProse || /^["'|>]/.test(below.text));
  }
  const alias = /^\*([\w-]+)(?:\s+#|\s*$)/.exec(entry.value)?.[1];
  return isProse ? anchors.has(alias ?? '') : /^[[{*]/.test(entry.value);
}

/** Rewrites loose YAML as valid YAML in which every key stays on its line. */
export function repairYaml(lines: readonly Line[], file: string, notify: (notice: Notice) => void) {
  const repaired = lines.map(asWritten);
  const parents: YamlEntry[] = [];
  const anchors = new Set<string>();
  for (let index = 0; index < lines.length; index++) {
    const entry = parseEntry(lines[index]);
    if (!entry) continue;
    while ((parents.at(-1)?.column ?? -1) >= entry.column) parents.pop();
    const isProse = holdsProse(entry.key, parents.at(-1)?.key);
    parents.push(entry);
    for (const [, anchor] of entry.head.matchAll(/&([\w-]+)/g)) anchors.add(anchor);
    if (isNotation(entry, lines, isProse, anchors)) {
      index = endOfNested(entry, lines) - 1;
      continue;
    }
    if (!isProse && /^(?:#|$)/.test(entry.value)) continue;

    const continuation = continuationOf(entry, lines, isProse, file);
    const stray = continuation.find(
      (line) => line.text && !isComment(line) && line.indent <= entry.column,
    );
    if (stray) {
      const message = `This line is read as more of "${entry.key}" in line ${entry.line.number}. Indent it further to make that plain.`;
      notify({ line: stray.number, message });
    }
    const [first, ...others] = repairValue({ entry, continuation, isProse, file, notify });
    repaired[index] = `${' '.repeat(entry.line.indent)}${entry.head.trimEnd()} ${first}`;
    for (const text of others) repaired[++index] = text;
  }
  return repaired.join('\n');
}
