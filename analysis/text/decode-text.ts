import { isUtf8 } from 'node:buffer';
import { InputError } from '../input-error.ts';
import { codePageFor, iconv } from './code-page.ts';

const byteOrderMarks: readonly (readonly [string, readonly number[]])[] = [
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];

/** UTF-16 and UTF-32 show by their mark, or by the zero half of every ASCII character. */
function wideEncoding(bytes: Uint8Array): string | undefined {
  const marked = byteOrderMarks.find(([, mark]) => mark.every((byte, at) => bytes[at] === byte));
  if (marked) return marked[0];
  const start = bytes.subarray(0, 1000);
  const [even, odd] = [0, 1].map(
    (parity) => start.filter((byte, at) => byte === 0 && at % 2 === parity).length / start.length,
  );
  if (odd > 0.2 && even < 0.02) return 'utf-16le';
  if (even > 0.2 && odd < 0.02) return 'utf-16be';
  return undefined;
}

function count(text: string, pattern: RegExp): number {
  return text.match(pattern)?.length ?? 0;
}

/**
 * Text from a file's bytes. `note` says so when the encoding had to be inferred, which a `language`
 * tag such as "zh" guides.
 */
export function decodeText(
  bytes: Uint8Array,
  encoding?: string,
  language?: string,
): { text: string; note?: string } {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const wide = wideEncoding(bytes);
  if (wide) return { text: iconv().decode(buffer, wide) };
  if (encoding !== undefined) {
    if (iconv().encodingExists(encoding)) return { text: iconv().decode(buffer, encoding) };
    throw new InputError(`the encoding "${encoding}" is unknown. Try one like windows-1250.`);
  }

  const text = new TextDecoder().decode(bytes);
  if (isUtf8(bytes)) return { text };
  const start = text.slice(0, 4e6);
  if (count(start, /[\u0080-\ufffc]/g) > 2 * count(start, /\ufffd/g)) {
    return { text, note: 'The text is UTF-8 with some damaged characters.' };
  }
  const guess = codePageFor(buffer, language);
  return {
    text: iconv().decode(buffer, guess),
    note: `The text is not UTF-8 and was read as ${guess}. If names look wrong, save it as UTF-8.`,
  };
}
