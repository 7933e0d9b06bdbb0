import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { decodeText } from '../../analysis/text/decode-text.ts';

const table = (...names) =>
  `listener,item,condition,score\n${names.map((name) => `1,piano,${name},50\n`).join('')}`;

test.each(['utf-8', 'utf-16le', 'utf-16be', 'utf-32le', 'utf-32be'])(
  '%s is read with or without its mark, and needs no note',
  (encoding) => {
    const text = table('Hörer', 'Ψ', '音声');
    expect(decodeText(iconv.encode(text, encoding, { addBOM: true }))).toEqual({ text });
    if (!encoding.includes('32'))
      expect(decodeText(iconv.encode(text, encoding))).toEqual({ text });
  },
);

test.each([
  ['windows-1252', ['Größe', 'café – 5 €']],
  ['macintosh', ['Hörer', 'Stück', 'référence']],
  ['windows-1251', ['Скрытый эталон', 'Кодек речи', 'Низкий якорь']],
  ['windows-1253', ['Κρυφή αναφορά', 'κωδικοποιητής ομιλίας']],
  ['Shift_JIS', ['隠れ基準', '提案手法の音声', 'アンカー']],
  ['GB18030', ['隐藏参考', '我们的方法', '低质量锚点']],
  ['EUC-KR', ['숨겨진 기준', '제안한 방법', '앵커']],
])('%s is recognised, with a note', (encoding, names) => {
  const text = table(...names);
  expect(decodeText(iconv.encode(text, encoding))).toEqual({
    text,
    note: expect.stringContaining('not UTF-8'),
  });
});

test.each([
  ['windows-1252', ['«été»', '¿Él?', 'Hääyö', 'Größe……', 'à', '½', 'don’t']],
  ['macintosh', ['Hörer']],
  ['windows-1251', ['Тест', 'кодек речи']],
  ['KOI8-R', ['Иванов']],
  ['GB18030', ['张伟', '王小明 café', '语音质量']],
  ['Shift_JIS', ['山田太郎', '佐藤']],
  ['Big5', ['陳怡君']],
  ['EUC-KR', ['김민수']],
])('one name is enough to recognise %s', (encoding, names) => {
  for (const text of names.map((name) => table(name))) {
    expect(decodeText(iconv.encode(text, encoding)).text).toBe(text);
  }
});

test('a named encoding overrides the guess, and an unknown one is refused', () => {
  const bytes = iconv.encode('Dvořák', 'windows-1250');
  expect(decodeText(bytes, 'windows-1250')).toEqual({ text: 'Dvořák' });
  expect(() => decodeText(bytes, 'klingon')).toThrow('"klingon" is unknown');
});

test('UTF-8 with a damaged character stays UTF-8', () => {
  expect(decodeText(Buffer.from('Größe für Hörer é').subarray(0, -1)).text).toBe(
    'Größe für Hörer \ufffd',
  );
});

test.each([
  ['zh', 'GB18030', '听力测试'],
  ['zh-TW', 'Big5', '聽力測試'],
  ['ja', 'Shift_JIS', '聴取'],
  ['ja', 'EUC-JP', '音質評価'],
  ['ko', 'EUC-KR', '청취'],
  ['ru', 'windows-1251', 'Тест'],
  ['cs', 'windows-1250', 'Dvořák'],
])('the language %s settles a text that is too short to tell', (language, encoding, text) => {
  expect(decodeText(iconv.encode(text, encoding), undefined, language).text).toBe(text);
});

test('a language neither overrules UTF-8 nor forces a code page that does not fit', () => {
  expect(decodeText(Buffer.from('听力'), undefined, 'zh')).toEqual({ text: '听力' });
  expect(decodeText(iconv.encode('café ', 'latin1'), undefined, 'ko').text).toBe('café ');
});
