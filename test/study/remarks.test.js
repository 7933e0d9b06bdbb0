import { expect, test } from 'vitest';
import { listRemarks } from '../../src/lib/study/remarks.ts';

const about = (file, line, message, severity = 'notice') => ({
  ...{ severity, file, line, page: `p${line}` },
  message: `${file}: ${message}`,
});

test('a remark on one file is said once, however many pages have the file', () => {
  expect(
    listRemarks('s.yaml', [about('a.mp3', 3, 'it is MP3.'), about('a.mp3', 9, 'it is MP3.')]),
  ).toEqual(['notice: s.yaml, line 3, page "p3": a.mp3: it is MP3.']);
});

test('a remark on many files is said once, with the range of its amounts', () => {
  const padded = ['9.50', '10.00', '0.02', '1.00', '1.00', '1.00'].map((ms, at) =>
    about(`${at}.wav`, at + 1, `padded with ${ms} ms of silence.`),
  );
  expect(listRemarks('s.yaml', padded)).toEqual([
    'notice: s.yaml, each of 6 files: padded with 0.02 to 10.00 ms of silence.\n' +
      '  0.wav (line 1), 1.wav (line 2), 2.wav (line 3), 3.wav (line 4) and 2 more',
  ]);
});

test('other rates and names stay apart, warnings come last, and errors are left to their own list', () => {
  const onPage = (line, message) => ({ severity: 'warning', line, page: `p${line}`, message });
  expect(
    listRemarks('s.yaml', [
      onPage(1, '"key1" is unknown.'),
      onPage(2, '"key2" is unknown.'),
      onPage(3, '"key1" is unknown.'),
      about('a.wav', 4, 'resampled from 16000 Hz.'),
      about('b.wav', 5, 'resampled from 24000 Hz.'),
      about('c.wav', 6, 'it is missing.', 'error'),
    ]),
  ).toEqual([
    'notice: s.yaml, line 4, page "p4": a.wav: resampled from 16000 Hz.',
    'notice: s.yaml, line 5, page "p5": b.wav: resampled from 24000 Hz.',
    'warning: s.yaml, 2 places: "key1" is unknown.\n  page "p1" (line 1) and page "p3" (line 3)',
    'warning: s.yaml, line 2, page "p2": "key2" is unknown.',
  ]);
});
