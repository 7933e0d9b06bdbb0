import { decodeText } from '../../../analysis/text/index.ts';
import { warnOnce } from '../terminal.ts';
import { isInputError, UserError } from '../user-error.ts';
import { readInput, type InputLimit } from './read-input.ts';
import { parseYaml } from './yaml-document.ts';

/**
 * Reads a YAML or JSON file and hands its value to a library's parser, whose InputError comes
 * back with the file and the line of the field at fault.
 */
export function readDocument<T>(file: string, limit: InputLimit, parse: (value: unknown) => T): T {
  const { text, note } = decodeText(readInput(file, limit));
  if (note) warnOnce(`${file}: ${note}`);
  const document = parseYaml(text, file);
  try {
    return parse(document.value);
  } catch (error) {
    if (!isInputError(error)) throw error;
    const place = error.path.length > 0 ? `${file}, line ${document.lineOf(error.path)}` : file;
    throw new UserError(`${place}: ${error.message}`, { cause: error });
  }
}
