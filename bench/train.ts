// Times whole epochs of the paper's recipe, shuffling, phases and validation included, beside the
// same step in plain PyTorch. Set PYTHON to choose the interpreter that has torch, and
// BASELINE to time another clone's build in turns with this one.
import { execFileSync, spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { median, min } from 'simple-statistics';
import { defaultDelays } from '../stimuli-gen/train/delays.ts';
import type { FeedbackType } from '../stimuli-gen/train/objective.ts';
import { trainNetworks } from '../stimuli-gen/train/train.ts';
import { builds, type Build } from './command/builds.ts';

const pytorchScript = createRequire(import.meta.url).resolve('#package/bench/train-pytorch.py');
const poolNetworks = 12;

/** Times the epochs of one build's own code. */
async function loadTrainer({ name, main }: Build) {
  const load = (file: string) =>
    import(new URL(`../../stimuli-gen/train/${file}`, pathToFileURL(main)).href);
  const { objectives }: typeof import('../stimuli-gen/train/objectives/index.ts') =
    await load('objectives/index.js');
  const { resolveSettings }: typeof import('../stimuli-gen/train/settings.ts') =
    await load('settings.js');
  return {
    name,
    /** The first epoch, in which code is still being compiled, is left out here and for PyTorch. */
    epochsMs(size: number, feedback: FeedbackType, epochs: number): number[] {
      const ends: number[] = [];
      const settings = resolveSettings({ size, feedback, epochs: epochs + 1 });
      objectives.paper.train(settings, () => ends.push(performance.now()));
      return ends.slice(1).map((end, epoch) => end - ends[epoch]);
    },
  };
}

const trainers = await Promise.all(builds.map(loadTrainer));

function findPython(): string | undefined {
  const { PYTHON } = process.env;
  const candidates = PYTHON ? [PYTHON] : ['python3', '/usr/bin/python3', 'python'];
  return candidates.find((python) => spawnSync(python, ['-c', 'import torch']).status === 0);
}

function pytorchEpochs(python: string, size: number): { version: string; seconds: number[] } {
  const args = [pytorchScript, '3', ...defaultDelays(size).map(String)];
  const env = { ...process.env, OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1' };
  return JSON.parse(execFileSync(python, args, { env, encoding: 'utf8' }));
}

function compareWithPytorch(python: string): void {
  console.log('| N | Build | colorless | PyTorch | Ratio of the medians | Ratio of the fastest |');
  console.log('| --: | --- | --: | --: | --: | --: |');
  let version = '';
  for (const size of [4, 6, 8]) {
    const byBuild = trainers.map((): number[] => []);
    const theirs: number[] = [];
    // Taking turns exposes all to the same changes in the machine's speed.
    for (let round = 0; round < 3; round++) {
      trainers.forEach(({ epochsMs }, build) =>
        byBuild[build].push(...epochsMs(size, 'orthogonal', 12)),
      );
      const result = pytorchEpochs(python, size);
      theirs.push(...result.seconds.slice(1).map((seconds) => 1000 * seconds));
      version = result.version;
    }
    byBuild.forEach((ours, build) => {
      const times = [ours, theirs].map(
        (ms) => `${median(ms).toFixed(0)} (${min(ms).toFixed(0)}) ms`,
      );
      const ratios = [median, min].map((typical) => (typical(theirs) / typical(ours)).toFixed(0));
      console.log(`| ${[size, trainers[build].name, ...times, ...ratios].join(' | ')} |`);
    });
  }
  console.log(
    `\nMedian (and fastest) epochs on one thread: Node ${process.versions.node}, PyTorch ${version}.\n`,
  );
}

function compareFeedbackTypes(): void {
  console.log(
    '| N | Build | Orthogonal | Householder | Scattering |\n| --: | --- | --: | --: | --: |',
  );
  for (const size of [4, 6, 8, 16, 32]) {
    for (const { name, epochsMs } of trainers) {
      const cells = (['orthogonal', 'householder', 'scattering'] as const).map((feedback) => {
        const epochs = size <= 8 || feedback === 'householder' ? 5 : 1;
        return `${median(epochsMs(size, feedback, epochs)).toFixed(0)} ms`;
      });
      console.log(`| ${size} | ${name} | ${cells.join(' | ')} |`);
    }
  }
}

async function timePool(jobs: number) {
  const start = performance.now();
  const requests = Array.from({ length: poolNetworks }, (_, seed) => ({ size: 8, seed }));
  await trainNetworks(requests, { jobs });
  return { seconds: (performance.now() - start) / 1000, kilobytes: process.resourceUsage().maxRSS };
}

function compareThreads(): void {
  console.log(`\n| Threads | ${poolNetworks} networks, N = 8 | Speed-up | Peak memory |`);
  console.log('| --: | --: | --: | --: |');
  let oneThreadS = 0;
  for (const jobs of ['1', '2']) {
    // A process of its own, so that the peak is this run's alone.
    const args = [fileURLToPath(import.meta.url), 'pool', jobs];
    const { seconds, kilobytes } = JSON.parse(execFileSync(process.execPath, args).toString());
    oneThreadS ||= seconds;
    const [speedUp, megabytes] = [(oneThreadS / seconds).toFixed(2), (kilobytes / 1024).toFixed(0)];
    console.log(`| ${jobs} | ${seconds.toFixed(1)} s | ${speedUp}× | ${megabytes} MB |`);
  }
}

const [part, jobs] = process.argv.slice(2);
if (part === 'pool') console.log(JSON.stringify(await timePool(Number(jobs))));
if (!part || part === 'pytorch') {
  const python = findPython();
  if (python) compareWithPytorch(python);
  else console.log('No Python with torch was found, so PyTorch is left out. Set PYTHON to one.\n');
}
if (!part || part === 'feedback') compareFeedbackTypes();
if (!part || part === 'threads') compareThreads();
