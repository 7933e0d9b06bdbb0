// The modal objective against the paper's, on Table 1's delays: node dist/bench/modal.js [SEEDS]
import { availableParallelism } from 'node:os';
import { mean } from 'simple-statistics';
import { profileNetworks } from '../stimuli-gen/measure/profile-networks.ts';
import type { TrainingRequest } from '../stimuli-gen/train/settings.ts';
import { trainNetworks } from '../stimuli-gen/train/train.ts';

const seeds = Array.from({ length: Number(process.argv[2] ?? 5) }, (_, index) => index + 1);
const methods: readonly (readonly [string, TrainingRequest])[] = [
  ['paper', { objective: 'paper' }],
  ['modal, cap 0.15', { objective: 'modal', maxSparsity: 0.15 }],
  ['modal, cap 0.30', { objective: 'modal', maxSparsity: 0.3 }],
];
const cases = methods.flatMap(([name, request]) =>
  [4, 6, 8].map((size) => ({ name, size, request })),
);

async function timedRun(request: TrainingRequest) {
  const began = performance.now();
  const [{ network }] = await trainNetworks([request]);
  return { network, seconds: (performance.now() - began) / 1000 };
}

/** Keeps every core busy, but times each run by itself, its thread's start included. */
async function timedRuns(requests: readonly TrainingRequest[]) {
  const runs: Awaited<ReturnType<typeof timedRun>>[] = [];
  const waiting = requests.entries();
  const work = async () => {
    for (const [index, request] of waiting) runs[index] = await timedRun(request);
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  return runs;
}

const runs = await timedRuns(
  cases.flatMap(({ size, request }) => seeds.map((seed) => ({ ...request, size, seed }))),
);
const profiles = await profileNetworks(runs.map(({ network }) => network));

console.log(`Means of ${seeds.length} seeds; sparsity and time are the largest.\n`);
console.log('| Objective | N | Spread, dB | Ripple | Sparsity | Mixing time, s | Time, s |');
console.log('| --- | --: | --: | --: | --: | --: | --: |');
for (const [index, { name, size }] of cases.entries()) {
  const ofCase = <T>(all: T[]) => all.slice(index * seeds.length, (index + 1) * seeds.length);
  const measures = ofCase(profiles).map((profile) => profile.measures);
  const meanOf = (key: 'spreadDb' | 'ripple' | 'mixingTimeS') =>
    mean(measures.map((measure) => measure[key] ?? NaN));
  const cells = [
    name,
    size,
    meanOf('spreadDb').toFixed(2),
    meanOf('ripple').toFixed(3),
    Math.max(...measures.map(({ sparsity }) => sparsity)).toFixed(3),
    Number.isNaN(meanOf('mixingTimeS')) ? 'some over 5' : meanOf('mixingTimeS').toFixed(2),
    Math.max(...ofCase(runs).map(({ seconds }) => seconds)).toFixed(1),
  ];
  console.log(`| ${cells.join(' | ')} |`);
}
