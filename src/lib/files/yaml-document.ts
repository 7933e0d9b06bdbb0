import { isMap, isNode, isSeq, LineCounter, parseDocument, visit, type Document } from 'yaml';
import { UserError } from '../user-error.ts';
import { parseJson } from './json-document.ts';
import { explainYamlError, foreignLines, maxDepth, refusal, tooDeep } from './yaml-refusals.ts';
import { keyText, yamlValue, type YamlDialect } from './yaml-value.ts';

export interface YamlDocument {
  readonly value: unknown;
  /** The line of the field at `path`, or of the nearest one above it that exists. */
  lineOf(path: readonly PropertyKey[]): number;
}

/** Beyond this, only valid JSON is read: the YAML parser would take many seconds. */
const maxYamlCharacters = 2e6;

/** The parser would take seconds to find its way to the bottom of a long run of these. */
const openingBrackets = new RegExp(`[[{]{${maxDepth + 1}}`);

function lineAtOffset(text: string, offset: number): number {
  return text.slice(0, offset).split('\n').length;
}

function nodeAt(root: unknown, path: readonly PropertyKey[]): unknown {
  let node = root;
  let nearest: unknown;
  for (const key of path) {
    const pair = isMap(node) ? node.items.find((item) => keyText(item.key) === String(key)) : null;
    const marker: unknown = isSeq(node) ? node.items[Number(key)] : pair?.key;
    if (!isNode(marker)) break;
    nearest = marker;
    node = pair ? pair.value : marker;
  }
  return nearest;
}

/** The parser reports an open quote where it gave up, but the cure lies where the quote opens. */
function openingOfQuote(document: Document, end: number): number {
  let opening = end;
  visit(document, {
    Scalar(_, { range, type }) {
      if (type?.startsWith('QUOTE') && range?.[1] === end) opening = range[0];
    },
  });
  return opening;
}

export function parseYamlDialect(text: string, file: string, dialect: YamlDialect): YamlDocument {
  if (text.length > maxYamlCharacters) {
    throw new UserError(`${file}: a YAML file may have ${maxYamlCharacters / 1e6} MB. Split it.`);
  }
  const nesting = openingBrackets.exec(text);
  if (nesting) throw refusal(file, lineAtOffset(text, nesting.index), tooDeep);
  const lineCounter = new LineCounter();
  const document = parseDocument(text.replace(/\r(?!\n)/g, '\n'), {
    lineCounter,
    prettyErrors: false,
    uniqueKeys: false,
    schema: 'core',
    resolveKnownTags: false,
  });
  const lineAt = (offset: number) => Math.max(1, lineCounter.linePos(offset).line);
  const [fault] = document.errors;
  if (fault) {
    for (const [pattern, cause] of foreignLines) {
      const found = pattern.exec(text);
      if (found) throw refusal(file, lineAt(found.index), cause);
    }
    const [offset] = fault.pos;
    const place = /closing .?quote/.test(fault.message) ? openingOfQuote(document, offset) : offset;
    throw refusal(file, lineAt(place), explainYamlError(fault));
  }
  const lineOf = (node: unknown) => lineAt((isNode(node) && node.range?.[0]) || 0);
  return {
    value: yamlValue(document.contents, { file, dialect, lineOf }),
    lineOf: (path) => lineOf(nodeAt(document.contents, path)),
  };
}

/**
 * Text from a web page has no-break spaces where YAML needs plain ones. If a line's indentation or
 * its key shows that, those next to YAML's punctuation become plain, and those between words stay.
 */
function withPlainSpaces(text: string): string {
  if (!/^[ -]*(?:[^\s:#-][^\n\r:#]*:)?\u00a0/m.test(text)) return text;
  return text.replace(/[ \u00a0]+/g, (spaces, at: number) => {
    const [before = '\n', after = '\n'] = [text[at - 1], text[at + spaces.length]];
    const isSyntax = /[\n\r:,[{-]/.test(before) || /[\n\r#\]}]/.test(after);
    return isSyntax ? ' '.repeat(spaces.length) : spaces;
  });
}

/** Reads YAML or JSON. Any fault is a UserError with the file, the line, the cause and the cure. */
export function parseYaml(text: string, file: string): YamlDocument {
  const json = parseJson(text, file);
  if (!(json instanceof SyntaxError)) return json;
  if (text.length <= maxYamlCharacters || !/^\s*[[{]/.test(text)) {
    return parseYamlDialect(withPlainSpaces(text), file, {});
  }
  const offset = /position (\d+)/.exec(json.message)?.[1];
  const place = offset ? `${file}, line ${lineAtOffset(text, Number(offset))}` : file;
  throw new UserError(`${place}: this is not valid JSON. Check that the file is whole.`);
}
