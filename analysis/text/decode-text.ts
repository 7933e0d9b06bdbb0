import { isUtf8 } from 'node:buffer';
import { createRequire } from 'node:module';
import { InputError } from '../input-error.ts';

// Nearly every file is UTF-8, so the code-page libraries load only when one is not.
const require = createRequire(import.meta.url);
const iconv = () => require('iconv-lite') as typeof import('iconv-lite');
const chardet = () => require('chardet') as typeof import('chardet');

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

function guessCodePage(bytes: Buffer): string {
  // ASCII says nothing about the code page and would drown the words that do.
  const words = bytes.toString('latin1', 0, 4e6).split(/[^A-Za-z@[-`{-\xff]+/);
  const sample = [...new Set(words.filter((word) => /[\x80-\xff]/.test(word)))].join(' ');
  // Half the bytes of katakana are ASCII letters, so it would pass for Latin.
  if (/(\x83[\x40-\x96]){2}/.test(sample)) return 'Shift_JIS';
  const accentsAmongLatin = count(sample, /[A-Za-z]/g) >= count(sample, /[\x80-\xff]/g);
  if (accentsAmongLatin || !/[\x80-\xff]{2}/.test(sample)) {
    const macLetters = count(sample, /[a-z][\x87-\x8f\x9a\x9f]|[\x87-\x8f\x9f][a-z]/g);
    return macLetters > count(sample, /[\xc0-\xff]/g) ? 'macintosh' : 'windows-1252';
  }
  const guesses = chardet().analyse(Buffer.from(` ${sample.slice(0, 2e4)} `.repeat(8), 'latin1'));
  const best = guesses.find(({ name }) => !name.startsWith('UTF') && iconv().encodingExists(name));
  return !best || best.name === 'ISO-8859-1' ? 'windows-1252' : best.name;
}

/** The code pages in which each language is written, the commonest first. */
const codePagesByLanguage: readonly (readonly [RegExp, readonly string[]])[] = [
  [/^zh[-_](tw|hk|hant)/i, ['Big5', 'GB18030']],
  [/^zh/i, ['GB18030', 'Big5']],
  [/^ja/i, ['Shift_JIS', 'EUC-JP']],
  [/^ko/i, ['EUC-KR']],
  [/^(ru|uk|bg)/i, ['windows-1251', 'KOI8-R']],
  [/^(pl|cs|sk|hu|sl|hr|ro)/i, ['windows-1250']],
  [/^el/i, ['windows-1253']],
  [/^tr/i, ['windows-1254']],
  [/^he/i, ['windows-1255']],
  [/^(ar|fa)/i, ['windows-1256']],
];

/** A few words are too little to guess from, so the language's code pages come first if they fit. */
function codePageFor(bytes: Buffer, language = ''): string {
  const guess = guessCodePage(bytes);
  const usual = codePagesByLanguage.find(([tag]) => tag.test(language))?.[1] ?? [];
  // EUC-JP is often valid Shift_JIS too, but then reads as half-width katakana.
  const fitting = usual.filter(
    (name) => !/[\ufffd\uff61-\uff9f]/.test(iconv().decode(bytes, name)),
  );
  return fitting.includes(guess) ? guess : (fitting[0] ?? guess);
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
