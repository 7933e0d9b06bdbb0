import { heardAnswer, methods } from '../../src/lib/pages/headphone_check/methods.ts';
import { decodeAudio } from '../../stimuli-gen/audio/decode.ts';
import { scratchFolder } from '../support/folders.js';
import { tone, toneHz, writeFiles, writeStudy } from '../support/studies.js';

/** A study at a low rate, at which a headphone check is quick to synthesise. */
export function writeRemoteStudy(study, files = {}) {
  const tones = Object.entries(toneHz).map(([name, hz]) => [
    `${name}.wav`,
    tone(hz, { sampleRate: 24000, seconds: 0.6 }),
  ]);
  return writeStudy(study, writeFiles(scratchFolder(), { ...Object.fromEntries(tones), ...files }));
}

/** The interval that somebody on headphones picks in each of these WAV files. */
export function heardIn(method, sounds) {
  return Promise.all(
    sounds.map(async (bytes) => heardAnswer(methods[method], await decodeAudio(bytes))),
  );
}

/** The answers with so many of them made wrong. */
export const spoiled = (answers, count) =>
  answers.map((one, at) => (at < count ? (one + 1) % 3 : one));

export function attentionPage(id, more = {}) {
  const response = [1, 2, 3, 4, 5].map((value) => ({ value }));
  const stimuli = { spoken: 'example.wav' };
  return { type: 'likert_single_stimulus', id, stimuli, response, expect: { spoken: 2 }, ...more };
}
