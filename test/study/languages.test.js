import { join } from 'node:path';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { openHost } from '../../src/lib/server/host.ts';
import { loadStudy } from '../../src/lib/study/load-study.ts';
import { english } from '../../src/lib/texts/english.ts';
import { languages, textsOf } from '../../src/lib/texts/index.ts';
import { open, take } from '../support/hosted.js';
import { mushraPage, writeFiles, writeStudy } from '../support/studies.js';

const placeholders = (text) => (text.match(/\{\w+\}/g) ?? []).sort();

test.each([...languages])("%s keeps each text's placeholders", (_, texts) => {
  for (const [key, text] of Object.entries(texts)) {
    expect(placeholders(text), key).toEqual(placeholders(english[key]));
  }
});

test.each([
  ['fr', 'Suivant'],
  ['es-MX', 'Siguiente'],
  ['zh_CN', '下一页'],
  ['JA', '次へ'],
])('a study in %s gets that language without a warning', async (language, next) => {
  const { study, problems } = await loadStudy(writeStudy({ language, pages: [mushraPage('a')] }));
  expect([textsOf(study).next, problems]).toEqual([next, []]);
});

test('a revision stored before there was French keeps the words that its listeners saw', () => {
  expect(textsOf({ language: 'fr', texts: {} }).bad).toBe('Bad');
  expect(textsOf({ language: 'de-AT', texts: {} }).next).toBe('Weiter');
});

test('a French study that was rated in English goes on in English, however often it is served', async () => {
  const pages = [mushraPage('a')];
  const folder = writeStudy({ language: 'fr', pages });
  const { study, cacheFolder } = await loadStudy(folder);
  const earlier = { ...study, builtInLanguage: undefined };
  const databaseFile = join(folder, 'results.sqlite');
  await take(openHost({ study: earlier, cacheFolder, databaseFile }).sessions, [[100, 50, 20]]);
  for (let served = 0; served < 2; served++) {
    const sessions = await open(folder);
    const { token } = await take(sessions, [[100, 50, 20]]);
    expect(sessions.textsOf(token).bad).toBe('Bad');
  }
  await expect(open(writeStudy({ language: 'es', pages }, folder))).rejects.toThrow(/scale/);
});

test.each([
  ['zh', 'gbk', '听音测试'],
  ['"zh-TW"', 'big5', '聽音測試'],
  ['ja', 'euc-jp', '音質評価'],
  ['ja', 'shift_jis', '音質評価'],
])('language: %s lets a file in %s be read', async (language, encoding, title) => {
  const text = `testname: ${title}\nlanguage: ${language}\npages:\n  - type: generic\n`;
  const folder = writeFiles(writeStudy(''), { 'study.yaml': iconv.encode(text, encoding) });
  expect((await loadStudy(folder)).study.title).toBe(title);
});
