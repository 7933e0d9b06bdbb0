export interface Line {
  /** Counted from 1. */
  readonly number: number;
  readonly indent: number;
  /** What follows the indentation. */
  readonly text: string;
}

export interface Notice {
  readonly line: number;
  readonly message: string;
}

/** A line that opens a list item, a key, or both. */
export interface YamlEntry {
  readonly line: Line;
  /** The dashes, key, colon and anchor, as written. */
  readonly head: string;
  readonly key: string | undefined;
  /** Where the key stands, or without one the last dash. */
  readonly column: number;
  /** The rest of the line. */
  readonly value: string;
}

const dashes = /^(?:-(?:[ \t]+|$))*/;
const keyAndColon =
  /^(?:"((?:[^"\\]|\\.)*)" ?|'((?:[^']|'')*)' ?|(<<|[^"'#[{&!|>](?:(?![ \t]#).)*?)):(?:[ \t\u00a0]+|$)/;
const anchorsAndTags = /^(?:(?:&[\w-]+|!!\w+)(?:[ \t]+|$))*/;
const longestKey = 1024;

/** Tabs and no-break spaces in the indentation, dashes included, become spaces. */
export function splitLines(text: string, tabWidth: number): Line[] {
  return text.split(/\r\n?|\n/).map((line, index) => {
    const margin = /^(?:[ \t\u00a0]|-(?=[ \t\u00a0]))*/.exec(line)?.[0] ?? '';
    let spaced = '';
    for (const character of margin.replaceAll('\u00a0', ' ')) {
      spaced += character === '\t' ? ' '.repeat(tabWidth - (spaced.length % tabWidth)) : character;
    }
    const indent = spaced.length - spaced.trimStart().length;
    return { number: index + 1, indent, text: spaced.slice(indent) + line.slice(margin.length) };
  });
}

export function isComment({ text }: Line): boolean {
  return text.startsWith('#');
}

export function parseEntry(line: Line): YamlEntry | undefined {
  const items = dashes.exec(line.text)?.[0] ?? '';
  const keyed = keyAndColon.exec(line.text.slice(items.length, items.length + longestKey));
  if (!keyed && !items) return undefined;
  const opening = items + (keyed?.[0] ?? '');
  const head = opening + (anchorsAndTags.exec(line.text.slice(opening.length))?.[0] ?? '');
  return {
    line,
    head,
    key: keyed ? (keyed[1] ?? keyed[2] ?? keyed[3].trimEnd()) : undefined,
    column: line.indent + (keyed ? items.length : items.lastIndexOf('-')),
    value: line.text.slice(head.length),
  };
}
