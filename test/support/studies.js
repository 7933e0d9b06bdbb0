// Small studies whose sounds are tones, so that a test can tell a condition by listening.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { greatest } from 'd3';
import { stringify } from 'yaml';
import { decodeAudio } from '../../stimuli-gen/audio/decode.ts';
import { encodeWav } from '../../stimuli-gen/audio/encode-wav.ts';
import { scratchFolder } from './folders.js';

export const toneHz = { original: 440, low: 600, mid: 800, high: 1100, example: 1500 };

/** A tone with a faint partial at 9 kHz, which an anchor's filter takes away. */
export function tone(hz, { seconds = 1, sampleRate = 48000 } = {}) {
  const wave = (frequency, n) => Math.sin((2 * Math.PI * frequency * n) / sampleRate);
  const samples = new Float32Array(Math.round(seconds * sampleRate)).map(
    (_, n) => 0.25 * wave(hz, n) + 0.01 * wave(9000, n),
  );
  return encodeWav({ sampleRate, channels: [samples] });
}

/** The name in `toneHz` of the tone in a WAV file, or `anchor` if it was low-passed. */
export async function toneIn(bytes, names = toneHz) {
  const { channels, sampleRate } = await decodeAudio(bytes);
  const strength = (hz) =>
    Math.abs(
      channels[0].reduce((sum, x, n) => sum + x * Math.sin((2 * Math.PI * hz * n) / sampleRate), 0),
    );
  const name = greatest(Object.keys(names), (candidate) => strength(names[candidate]));
  return strength(9000) < strength(names[name]) / 100 ? 'anchor' : name;
}

export function writeFiles(folder, files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

function toneFiles(prefix = '') {
  return Object.fromEntries(
    Object.entries(toneHz).map(([name, hz]) => [`${prefix}${name}.wav`, tone(hz)]),
  );
}

export function mushraPage(id, more = {}) {
  const stimuli = { low: 'low.wav', high: 'high.wav' };
  return { type: 'mushra', id, reference: 'original.wav', stimuli, ...more };
}

/** Writes study.yaml, from text or from an object, into a folder that has the tones. */
export function writeStudy(study, folder = writeFiles(scratchFolder(), toneFiles())) {
  const text =
    typeof study === 'string' ? study : stringify(study, { aliasDuplicateObjects: false });
  return writeFiles(folder, { 'study.yaml': text });
}

/** A webMUSHRA installation with a config of every page type. Returns the config's path. */
export function writeEveryPageStudy() {
  const root = writeFiles(scratchFolder(), {
    ...toneFiles('configs/resources/'),
    'configs/every-page.yaml': readFileSync(
      new URL('../host/fixtures/every-page.yaml', import.meta.url),
    ),
    'configs/resources/sheet.txt': 'What taking part involves.',
    'configs/resources/unnamed.txt': 'No page links to this.',
    'configs/resources/picture.svg':
      '<svg xmlns="http://www.w3.org/2000/svg" width="24" height="24"><circle cx="12" cy="12" r="10" fill="#c90"/></svg>',
  });
  return join(root, 'configs', 'every-page.yaml');
}
