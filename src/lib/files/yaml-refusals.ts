import type { ErrorCode, YAMLError } from 'yaml';
import { UserError } from '../user-error.ts';

export const maxDepth = 64;

export const tooDeep = `lists and mappings are nested more than ${maxDepth} deep. Flatten them.`;

export function refusal(file: string, line: number, sentences: string): UserError {
  return new UserError(`${file}, line ${line}: ${sentences}`);
}

export function repeatedKey(key: string, firstLine: number): string {
  return `"${key}" is given a second time, after line ${firstLine}. Remove or rename one of the two.`;
}

/** Lines of other languages, which say more about a fault than the parser's own complaint does. */
export const foreignLines: readonly (readonly [RegExp, string])[] = [
  [/^```/m, 'this is a Markdown code fence. Remove it and its closing twin.'],
  [/^[ \t]*\/\/ /m, '"//" does not start a comment here. Remove the line, or start it with "#".'],
];

const misaligned =
  'the indentation does not line up with the lines around it. Indent the entries of one list or mapping alike.';
const notAnEntry =
  'this is neither "key: value" nor "- item". Check its indentation, and that a colon and a space follow the key.';

const byCode: Partial<Record<ErrorCode, string>> = {
  BAD_DQ_ESCAPE:
    'a backslash inside double quotes starts an escape. Use forward slashes or single quotes.',
  BAD_INDENT: misaligned,
  BAD_SCALAR_START: 'the value starts with a character that YAML reserves. Put it in quotes.',
  BLOCK_AS_IMPLICIT_KEY:
    'a value holds ": ", or the next line is indented too far. Put the value in quotes, or line the keys up.',
  BLOCK_IN_FLOW: 'a comma or a closing bracket is missing before this. Add it.',
  MULTILINE_IMPLICIT_KEY: notAnEntry,
  MULTIPLE_DOCS: 'a second document starts here. Remove the "---" line, or split the file.',
  RESOURCE_EXHAUSTION: tooDeep,
  TAB_AS_INDENT: 'the line is indented with a tab. Indent with spaces.',
};

/** The library gives one code to several faults, which only its wording tells apart. */
const byWording: readonly (readonly [RegExp, string])[] = [
  [/closing .?quote/, 'a quote that opens here is never closed. Close it.'],
  [/end with a [\]}]/, 'a bracket is still open here. Close it, or check that the file is whole.'],
  [/Missing , /, 'a comma is missing between two entries. Add it.'],
  [/Unexpected , /, 'there is a comma too many. Remove it.'],
  [/followed by map values/, notAnEntry],
  [/without - indicator|block sequence may not|seq-item-ind|same column/, misaligned],
  [/at node end/, 'more text follows a complete value. Put the whole value in quotes.'],
];

export function explainYamlError({ code, message }: YAMLError): string {
  return (
    byWording.find(([wording]) => wording.test(message))?.[1] ??
    byCode[code] ??
    `this is not valid YAML (${message.split('\n')[0].slice(0, 100)}). Check the indentation, and put text with special characters in quotes.`
  );
}
