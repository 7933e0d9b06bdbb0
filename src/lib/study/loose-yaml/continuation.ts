import { refusal } from '../../files/yaml-refusals.ts';
import { isComment, parseEntry, type YamlEntry, type Line } from './lines.ts';
import { holdsProse } from './text-keys.ts';

/** Matches a YAML key or list item. Prose rarely has a colon straight after its first word. */
const opensEntry = /^(?:-(?:\s|$)|---|\.\.\.\s*$|(?:[\w-]+|<<|"[^"]*"|'[^']*') ?:(?!\/\/))/;

/** Matches a line of CSS that looks like a key, such as `color: red;` or `color: red">`. */
const styleDeclaration = /^[\w-]+: ?[\w#.-][^<"']*(?:;\s*$|["'] ?\/?>)/;

/** Follows HTML to tell whether the text so far ends inside a tag or a style sheet. */
export function endsInMarkup(text: string, startsInMarkup: boolean): boolean {
  const last = text.match(/<style\b[^<>]*>|<\/?[a-z]|>/gi)?.at(-1);
  return last === undefined ? startsInMarkup : last !== '>';
}

/**
 * Tells a setting, such as `strict: true` or `stimuli:`, from prose like `Note: use headphones`.
 */
function looksLikeSetting({ key, value }: YamlEntry): boolean {
  if (key === undefined || !/^[a-z]\w*$/.test(key)) return false;
  return holdsProse(key, undefined) || /^\S*(?:\s+#.*|\s*)$/.test(value);
}

type LineReading = 'continues' | 'ends' | 'ambiguous';

function judge(line: Line, entry: YamlEntry, isProse: boolean, inMarkup: boolean): LineReading {
  const isDeeper = line.indent > entry.column;
  if (inMarkup && (isDeeper || styleDeclaration.test(line.text))) return 'continues';
  if (!isDeeper) return isProse && !opensEntry.test(line.text) ? 'continues' : 'ends';
  if (/^["'|>]/.test(entry.value)) return 'continues';
  const inner = parseEntry(line);
  if (!inner || (isProse ? !looksLikeSetting(inner) : inner.key === undefined)) return 'continues';
  return 'ambiguous';
}

/** The lines after an entry's own that belong to its value, whatever their indentation. */
export function continuationOf(
  entry: YamlEntry,
  lines: readonly Line[],
  isProse: boolean,
  file: string,
) {
  const isPlain = !/^["'|>]/.test(entry.value);
  let inMarkup = isProse && isPlain && endsInMarkup(entry.value, false);
  let end = entry.line.number;
  for (let index = end; index < lines.length; index++) {
    const line = lines[index];
    if (line.text === '') continue;
    if (isComment(line) && !inMarkup && (isPlain || line.indent <= entry.column)) continue;
    const verdict = judge(line, entry, isProse, inMarkup);
    const isEmptySoFar = /^(?:#|$)/.test(entry.value) && end === entry.line.number;
    if (verdict === 'ends' || (verdict === 'ambiguous' && isEmptySoFar)) break;
    if (verdict === 'ambiguous') {
      throw refusal(
        file,
        line.number,
        `"${parseEntry(line)?.key}:" may be a key that is indented too far, or more of the value in line ${entry.line.number}. Line it up with the other keys, or put the whole value in quotes.`,
      );
    }
    inMarkup = isProse && isPlain && endsInMarkup(line.text, inMarkup);
    end = index + 1;
  }
  return lines.slice(entry.line.number, end);
}
