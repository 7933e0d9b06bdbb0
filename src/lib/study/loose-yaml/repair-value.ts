import { refusal } from '../../files/yaml-refusals.ts';
import { endsInMarkup } from './continuation.ts';
import { isComment, type YamlEntry, type Line, type Notice } from './lines.ts';

export interface LooseValue {
  readonly entry: YamlEntry;
  readonly continuation: readonly Line[];
  readonly isProse: boolean;
  readonly file: string;
  notify(notice: Notice): void;
}

const blockHeader = /^[|>][+\-\d]{0,2}(?:\s+#.*|\s*)$/;
const escapes = /\\(?:[0abtnvfre "/\\N_LP\t\n]|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8})/g;
const windowsPath = /(?<!\\)\\[^\\].*\.\w{2,5}$/;
const needsQuotes = /^[,\]}@`%*&!|>"']|^[-?:](?:\s|$)|:(?:\s|$)/;

/** YAML's folding: a line break is a space, and each blank line a line break. */
function fold(texts: readonly string[]): string {
  const joined = texts.map((text) => text.replace(/(?<![ \t])[ \t]+$/, '')).join('\n');
  return joined.replace(/^\n+/, '').replace(/\n+/g, (breaks) => breaks.slice(1) || ' ');
}

function asOneLine({ continuation }: LooseValue, text: string): string[] {
  return [JSON.stringify(text), ...continuation.map(() => '')];
}

function indentedTo({ entry, continuation }: LooseValue, least: number): string[] {
  const indented = ({ indent, text }: Line) =>
    ' '.repeat(Math.max(indent, text ? least : 0)) + text;
  return [entry.value, ...continuation.map(indented)];
}

function repairBlock(value: LooseValue): string[] {
  const { entry, continuation } = value;
  const statesIndent = /^.[+-]?\d/.test(entry.value);
  const firstIndent = statesIndent ? 0 : (continuation.find((line) => line.text)?.indent ?? 0);
  const least = Math.max(entry.column + 1, firstIndent);
  const blanked = (line: Line) =>
    isComment(line) && line.indent < least ? { ...line, text: '' } : line;
  return indentedTo({ ...value, continuation: continuation.map(blanked) }, least);
}

/** A `#` starts a comment, but not inside a tag or between tags. */
function withoutComment(line: Line, startsInMarkup: boolean, { isProse, notify }: LooseValue) {
  let [inMarkup, scanned] = [startsInMarkup, 0];
  const [firstTag, lastTag] = [line.text.indexOf('<'), line.text.lastIndexOf('</')];
  for (const { index } of line.text.matchAll(/(?<=^|[ \t])#/g)) {
    if (!isProse) return line.text.slice(0, index);
    inMarkup = endsInMarkup(line.text.slice(scanned, index), inMarkup);
    scanned = index;
    if (inMarkup || (firstTag < index && index < lastTag)) continue;
    if (/\d/.test(line.text[index + 1] ?? '')) {
      const message = `"${line.text.slice(index, index + 20)}" is a comment. To show it, put the whole value in quotes.`;
      notify({ line: line.number, message });
    }
    return line.text.slice(0, index);
  }
  return line.text;
}

function repairPlain(value: LooseValue): string[] {
  const { entry, continuation, isProse } = value;
  const texts: string[] = [];
  let inMarkup = false;
  for (const line of [{ ...entry.line, text: entry.value }, ...continuation]) {
    if (isComment(line) && !inMarkup) continue;
    texts.push(withoutComment(line, inMarkup, value));
    inMarkup = isProse && endsInMarkup(texts[texts.length - 1], inMarkup);
  }
  const text = fold(texts);
  const staysPlain =
    continuation.length === 0 && !needsQuotes.test(text) && !/^[[{]|\s#/.test(text);
  return staysPlain ? [text] : asOneLine(value, text);
}

/** Where the quote that opens `text` closes, or −1. */
function closingQuote(text: string): number {
  const unescaped = text.slice(1).replace(text[0] === '"' ? /\\./gs : /''/g, '__');
  const index = unescaped.indexOf(text[0]);
  return index < 0 ? -1 : index + 1;
}

function repairQuoted(value: LooseValue): string[] {
  const { entry, continuation, isProse, file } = value;
  const texts = [entry.value, ...continuation.map((line) => line.text)];
  const written = texts.join('\n');
  const closing = closingQuote(written);
  if (closing < 0) {
    throw refusal(file, entry.line.number, 'a quote that opens here is never closed. Close it.');
  }
  const rest = written.slice(closing + 1).split('\n');
  if (rest.some((text, index) => !(index > 0 ? /^(?:#|$)/ : /^(?:\s+#|\s*$)/).test(text))) {
    // The quotes inside were not escaped, or only the first words are a quotation.
    const text = fold(texts);
    const wrapsHtml = text.endsWith(text[0]) && /[<\p{L}]/u.test(written[closing + 1]);
    return wrapsHtml || (text.endsWith(text[0]) && written[closing - 1] === '=')
      ? asOneLine(value, text.slice(1, -1))
      : repairPlain(value);
  }
  const inside = written.slice(1, closing);
  const hasPlainBackslashes =
    inside.replace(escapes, '').includes('\\') ||
    (!isProse && windowsPath.test(inside.slice(-999)));
  if (written[0] === '"' && hasPlainBackslashes) {
    return asOneLine(value, fold(inside.replaceAll('\\"', '"').split('\n')));
  }
  return indentedTo(value, entry.column + 1);
}

/** The value in valid YAML, on as many lines as it had. */
export function repairValue(value: LooseValue): string[] {
  if (blockHeader.test(value.entry.value)) return repairBlock(value);
  return /^["']/.test(value.entry.value) ? repairQuoted(value) : repairPlain(value);
}
