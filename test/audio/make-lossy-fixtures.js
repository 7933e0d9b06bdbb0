// Writes the files in fixtures/lossy/ with ffmpeg, and some samples of ffmpeg's own decoding of each.
// Run it with `node test/audio/make-lossy-fixtures.js`.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { encodeWav } from '../../dist/stimuli-gen/audio/encode-wav.js';
import { chirps, sampledEvery } from './chirps.js';

const fixtures = {
  'stereo.mp3': [44100, 2, '-b:a 192k -metadata title=tagged -write_id3v1 1'],
  'variable.mp3': [48000, 1, '-q:a 2'],
  'mpeg-2.mp3': [22050, 2, '-q:a 2'],
  'mpeg-2.5.mp3': [8000, 1, '-q:a 2'],
  'untagged.mp3': [44100, 1, '-q:a 2 -write_xing 0'],
  'stereo.ogg': [44100, 2, '-q:a 5'],
  'surround.ogg': [48000, 6, '-q:a 5'],
  'stereo.opus': [48000, 2, '-b:a 128k'],
  'speech.opus': [48000, 1, '-b:a 24k -application voip'],
  'surround.opus': [48000, 8, '-mapping_family 1'],
  'sixteen.opus': [48000, 16, '-mapping_family 255'],
};

const inFolder = (name) => fileURLToPath(new URL(`fixtures/lossy/${name}`, import.meta.url));
const ffmpeg = (parameters, input) =>
  execFileSync('ffmpeg', ['-v', 'error', '-y', ...parameters], { input });
const expected = {};
for (const [name, [sampleRate, channelCount, options]] of Object.entries(fixtures)) {
  const file = inFolder(name);
  ffmpeg(['-i', '-', ...options.split(' '), file], encodeWav(chirps(sampleRate, channelCount)));
  // ffmpeg's own Opus decoder is not exact in the speech modes, so it is told to use libopus.
  const decoder = name.endsWith('opus') ? ['-c:a', 'libopus', '-request_sample_fmt', 'flt'] : [];
  const decoded = Uint8Array.from(ffmpeg([...decoder, '-i', file, '-f', 'f32le', '-']));
  const samples = [...new Float32Array(decoded.buffer)].filter((_, at) => at % sampledEvery === 0);
  expected[name] = { sampleRate, channelCount, samples: samples.map((x) => +x.toFixed(7)) };
}
writeFileSync(inFolder('expected.json'), `${JSON.stringify(expected)}\n`);
