// Which code page a text that is not Unicode was saved in. A ratings file may have only one or two
// words beyond ASCII, which is too little for a statistical detector. So each code page is first
// judged by whether it makes well-formed words, and the detector only settles ties.
import { createRequire } from 'node:module';

// Nearly every file is UTF-8, so these libraries load only when one is not.
const require = createRequire(import.meta.url);
export const iconv = () => require('iconv-lite') as typeof import('iconv-lite');
const chardet = () => require('chardet') as typeof import('chardet');

/** Whether a word could be written so. It is given as decoded, and with a character for each byte. */
type WordTest = (word: string, bytes: string) => boolean;

const punctuation = /[«»¿¡“”„‘’‚…–—•·©®™°ºª¼½¾€£§×±№\u00a0]/gu;
const capitalInsideWord = /\p{Ll}[^\P{Lu}A-Z]|[^\P{Ll}a-z]\p{Lu}/u;

function spelledWith(letters: RegExp): WordTest {
  return (word) =>
    word.split(punctuation).every((part) => letters.test(part) && !capitalInsideWord.test(part));
}

/** Accented letters come at most three in a row, and seldom make a word by themselves. */
const hasLatinLetters = spelledWith(/^(?!.*[^ -~]{4})(?![^ -~]{2,}$)[ -~µ²³\u00c0-\u024f]*$/u);
const latin: WordTest = (word, bytes) => hasLatinLetters(word, bytes) && !/^[^ -~]{4,}$/.test(word);

const alphabet = (script: string) =>
  spelledWith(new RegExp(`^(?:[ -~]*|[_\\p{Script=${script}}]*)$`, 'u'));

/** East Asian code pages keep their everyday characters together, so the first byte shows them. */
function everydayPairs(pair: RegExp): WordTest {
  const word = new RegExp(`^(?:[ -~]|${pair.source})+$`);
  return (_, bytes) => word.test(bytes);
}

const western = ['windows-1252', 'macintosh'];

/** In the order in which a tie is settled if the detector cannot. */
const codePages: Readonly<Record<string, WordTest>> = {
  // These two are rare in western Europe, and are ö and ü on an old Mac.
  'windows-1252': (word, bytes) => latin(word, bytes) && !/[šŸ]/.test(word),
  macintosh: latin,
  GB18030: everydayPairs(/[\xa1-\xa3\xa8\xb0-\xd7][\xa1-\xfe]/),
  'EUC-KR': everydayPairs(/[\xa1-\xa3\xb0-\xc8][\xa1-\xfe]/),
  Shift_JIS: everydayPairs(/[\x81-\x83\x88-\x98][\x40-\xfc]/),
  Big5: everydayPairs(/[\xa1\xa4-\xc6][\x40-\x7e\xa1-\xfe]/),
  'EUC-JP': everydayPairs(/[\xa1-\xa5\xb0-\xcf][\xa1-\xfe]/),
  'windows-1251': alphabet('Cyrillic'),
  'windows-1250': latin,
  'windows-1253': alphabet('Greek'),
  'KOI8-R': alphabet('Cyrillic'),
  'windows-1255': alphabet('Hebrew'),
  'windows-1256': alphabet('Arabic'),
  'windows-874': alphabet('Thai'),
  'ISO-8859-5': alphabet('Cyrillic'),
};

const mostWords = 2000;
/** Out of 100. The detector gives this much to any text that a code page can hold. */
const chanceConfidence = 10;

/** The detector's likeliest among the names, if it has evidence for any. */
function detected(words: readonly string[], names: readonly string[]): string | undefined {
  const sample = Buffer.from(` ${words.join(' ')} `.repeat(8), 'latin1');
  const sameLetters: Record<string, string> = {
    'ISO-8859-7': 'windows-1253',
    'ISO-8859-8': 'windows-1255',
  };
  return chardet()
    .analyse(sample)
    .filter(({ confidence }) => confidence > chanceConfidence)
    .map(({ name }) => sameLetters[name] ?? name)
    .find((name) => names.includes(name));
}

function guessCodePage(bytes: Buffer): string {
  // ASCII says nothing about the code page and would drown the words that do.
  const allWords = bytes.toString('latin1', 0, 4e6).split(/[^A-Za-z@[-`{-\xff]+/);
  const words = [...new Set(allWords.filter((word) => /[\x80-\xff]/.test(word)))]
    .slice(0, mostWords)
    .map((word) => word.slice(0, 200));
  const scores = Object.entries(codePages).map(([name, isWellFormed]) => {
    const decode = (word: string) => iconv().decode(Buffer.from(word, 'latin1'), name);
    return { name, score: words.filter((word) => isWellFormed(decode(word), word)).length };
  });
  const highest = Math.max(...scores.map(({ score }) => score));
  const best = scores.filter(({ score }) => score === highest).map(({ name }) => name);
  const isLoneBytes = !words.some((word) => /[\x80-\xff]{2}/.test(word));
  if (western.includes(best[0]) && (highest > 0 || isLoneBytes)) return best[0];
  return detected(words, best) ?? best[0];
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
export function codePageFor(bytes: Buffer, language = ''): string {
  const guess = guessCodePage(bytes);
  const usual = codePagesByLanguage.find(([tag]) => tag.test(language))?.[1] ?? [];
  // EUC-JP is often valid Shift_JIS too, but then reads as half-width katakana.
  const fitting = usual.filter(
    (name) => !/[\ufffd\uff61-\uff9f]/.test(iconv().decode(bytes, name)),
  );
  return fitting.includes(guess) ? guess : (fitting[0] ?? guess);
}
