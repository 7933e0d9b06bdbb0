// What the manual's examples take for granted: the reader's own files, and people who listen.
import { stringify } from 'yaml';
import { encodeWav } from '../../../stimuli-gen/audio/encode-wav.ts';
import { createRandom } from '../../../stimuli-gen/random.ts';
import { pageTypeOf } from '../../../src/lib/pages/index.ts';
import { join } from '../../support/listener-api.js';
import { blocksIn } from '../../support/manual.js';
import { mushraPage, tone, writeFiles } from '../../support/studies.js';

function smallStudy(path, audioFolder) {
  const audio = ['original', 'low', 'high'].map((name, i) => [
    `${audioFolder}/${name}.wav`,
    tone(440 + 200 * i),
  ]);
  return { ...Object.fromEntries(audio), [path]: stringify({ pages: [mushraPage('speech')] }) };
}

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
  if (page === 'docs/rooms.md') {
    await colorless('train', '--size', '6', '--out', 'network.json');
    await colorless('convert', 'network.json', '--out', 'parameters.mat');
  }
}

/** One unmarked session, so that `export` and `analyze` have something to work on. */
export async function takeTest(server) {
  const listener = await join(server);
  for (let view = await listener.view(); view.kind === 'step';) {
    view = await listener.answer(
      pageTypeOf(view).simulate(
        view.settings,
        view.labels.map(() => 1),
      ),
    );
  }
}
