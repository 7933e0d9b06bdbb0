import type { YamlDocument } from './yaml-document.ts';
import { maxDepth, refusal, repeatedKey, tooDeep } from './yaml-refusals.ts';

interface Field {
  /** The list is reused, so it is valid only until the next field is asked for. */
  readonly path: readonly (string | number)[];
  readonly line: number;
  /** Where the same object has had this key before. */
  readonly earlierLine?: number;
}

function endOfString(text: string, opening: number): number {
  let offset = opening + 1;
  while (text[offset] !== '"') offset += text[offset] === '\\' ? 2 : 1;
  return offset;
}

/** Walks valid JSON for what JSON.parse forgets: lines and repeated keys. */
function* fieldsOf(text: string): Generator<Field> {
  const path: (string | number)[] = [];
  const keyLines: (Map<string, number> | undefined)[] = [];
  let startsField = false;
  for (let offset = 0, line = 1; offset < text.length; offset++) {
    const character = text[offset];
    if (character === '\n') line++;
    if (character <= ' ') continue;
    const start = offset;
    if (character === '"') offset = endOfString(text, offset);
    if (character === ']' || character === '}') {
      path.pop();
      keyLines.pop();
    } else if (startsField) {
      const [last, lines] = [path.length - 1, keyLines.at(-1)];
      path[last] = lines ? JSON.parse(text.slice(start, offset + 1)) : Number(path[last]) + 1;
      yield { path, line, earlierLine: lines?.get(String(path[last])) };
      lines?.set(String(path[last]), line);
    }
    startsField = character === ',' || character === '[' || character === '{';
    if (startsField && character !== ',') {
      path.push(-1);
      keyLines.push(character === '{' ? new Map() : undefined);
    }
  }
}

function lineOf(text: string, wanted: readonly PropertyKey[]): number {
  let nearest = 1;
  for (const { path, line } of fieldsOf(text)) {
    if (path.every((key, depth) => String(key) === String(wanted[depth]))) nearest = line;
  }
  return nearest;
}

/** JSON is YAML too, but far quicker to read as JSON. Gives the SyntaxError if it is not. */
export function parseJson(text: string, file: string): YamlDocument | SyntaxError {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    if (error instanceof SyntaxError) return error;
    throw error;
  }
  for (const { path, line, earlierLine } of fieldsOf(text)) {
    if (path.length > maxDepth) throw refusal(file, line, tooDeep);
    if (earlierLine) throw refusal(file, line, repeatedKey(String(path.at(-1)), earlierLine));
  }
  return { value, lineOf: (path) => lineOf(text, path) };
}
