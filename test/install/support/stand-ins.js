// What the manual's examples take for granted: the reader's own files, and people who listen.
import Database from 'better-sqlite3';
import { stringify } from 'yaml';
import { encodeWav } from '../../../stimuli-gen/audio/encode-wav.ts';
import { createRandom } from '../../../stimuli-gen/random.ts';
import { defaultDatabaseFile, findStudyFile } from '../../../src/lib/study/locations.ts';
import { blocksIn } from '../../support/manual.js';
import { mushraPage, tone, writeFiles } from '../../support/studies.js';

function smallStudy(path, audioFolder) {
  const audio = ['original', 'low', 'high'].map((name, i) => [
    `${audioFolder}/${name}.wav`,
    tone(440 + 200 * i),
  ]);
  return { ...Object.fromEntries(audio), [path]: stringify({ pages: [mushraPage('speech')] }) };
}

/** The files of the codec walk-through. Its baseline dulls the sound far more than "ours" does. */
function codecTest() {
  const smoothing = { reference: 0, ours: 0.2, baseline: 0.6 };
  const paths = blocksIn('docs/test-a-codec.md', 'text')[0].trim().split(/\s+/);
  return Object.fromEntries(
    paths.map((path) => {
      const [, condition, item] = path.split('/');
      const { normal } = createRandom(1, item);
      const samples = new Float32Array(48_000);
      for (let n = 1; n < samples.length; n++) {
        samples[n] = 0.1 * normal() + smoothing[condition] * samples[n - 1];
      }
      return [path, encodeWav({ sampleRate: 48_000, channels: [samples] })];
    }),
  );
}

/** A room with a T60 of 1.25 s. */
function hall() {
  const { normal } = createRandom(1);
  const samples = new Float32Array(96_000).map(
    (_, n) => 0.1 * normal() * 10 ** ((-3 * n) / 60_000),
  );
  return encodeWav({ sampleRate: 48_000, channels: [samples] });
}

function ratings() {
  const trials = ['warmup', 'lossless-n4-a', 'lossless-n4-b', 'lossless-n6-a', 'lossless-n6-b'];
  const rows = [1, 2, 3].flatMap((listener) =>
    trials.flatMap((trial) =>
      Object.entries({ C1: 100, C2: 70, C3: 40, C6: 5 }).map(([name, score]) => [
        listener,
        trial,
        name,
        score - listener,
      ]),
    ),
  );
  return ['listener,item,condition,score', ...rows].join('\n');
}

export async function standInsFor(page, folder, colorless) {
  const blocks = blocksIn(page, 'yaml');
  const yaml = blocks.find((block) => block.startsWith('title: Tiny')) ?? blocks[0] ?? '';
  writeFiles(folder, { 'hall.wav': hall(), 'speech.wav': tone(440), 'mushra.csv': ratings() });
  writeFiles(folder, { 'recipe.yaml': yaml, 'plan.yaml': yaml });
  if (['docs/hosting.md', 'docs/remote.md'].includes(page))
    writeFiles(folder, smallStudy('my-study/study.yaml', 'my-study'));
  if (page === 'docs/webmushra.md') writeFiles(folder, smallStudy('configs/my-test.yaml', '.'));
  if (page === 'docs/analysis.md') writeFiles(folder, { 'study/mushra.csv': ratings() });
  if (page === 'docs/statistics.md') {
    const { integer } = createRandom(1);
    // A pilot needs listeners who differ in more than their level.
    const varied = ratings().replace(
      /,(C[236]),(\d+)/g,
      (_, name, score) => `,${name},${+score + integer(0, 20)}`,
    );
    const metrics = ['lossless-n4-a', 'lossless-n6-a'].flatMap((trial, at) =>
      [2, 3, 6].map((n) => `${trial},C${n},${at - n}`),
    );
    writeFiles(folder, {
      ...{ 'study/mushra.csv': varied, 'ratings.csv': varied, 'pilot.csv': varied },
      'metrics.csv': ['trial,condition,snr', ...metrics].join('\n'),
      'plan.yaml': 'reference: C1',
    });
  }
  if (page === 'docs/test-a-codec.md') writeFiles(folder, codecTest());
  if (['docs/rooms.md', 'docs/exchange.md'].includes(page)) {
    await colorless('train', '--size', '6', '--out', 'network.json');
    await colorless('convert', 'network.json', '--out', 'parameters.mat');
  }
}

export const panelSize = 6;

/** Simulated listeners whose mark is taken off, so that they count as people would. */
export async function standInPanel(study, server, colorless) {
  await colorless('simulate', server.url, '--listeners', `${panelSize}`, '--seed', '2');
  const database = new Database(defaultDatabaseFile(findStudyFile(study)));
  const newest = `SELECT id FROM sessions ORDER BY rowid DESC LIMIT ${panelSize}`;
  database.exec(`UPDATE sessions SET simulated = 0 WHERE id IN (${newest})`).close();
}
