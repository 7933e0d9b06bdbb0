// The perceptual objective against the others, on Table 1's delays: node dist/bench/perceptual.js [SEEDS [METHOD]]
import { mean } from 'simple-statistics';
import { networkColoration } from '../stimuli-gen/measure/coloration/network-coloration.ts';
import { delayMemorySamples, operationsPerSample } from '../stimuli-gen/measure/operations.ts';
import { responseColoration } from '../stimuli-gen/measure/response-coloration.ts';
import type { Network } from '../stimuli-gen/network/network.ts';
import { impulseResponse } from '../stimuli-gen/reverb/render.ts';
import { objectives } from '../stimuli-gen/train/objectives/index.ts';
import { designDiffuser } from '../stimuli-gen/train/objectives/perceptual.ts';
import { resolveSettings, type TrainingRequest } from '../stimuli-gen/train/settings.ts';

type Method = TrainingRequest & { readonly addsDiffuser?: boolean };

const chosen = process.argv.at(3);
const seeds = Array.from({ length: Number(process.argv[2] ?? 5) }, (_, index) => index + 1);
const methods: Readonly<Record<string, Method>> = {
  perceptual: { objective: 'perceptual' },
  modal: { objective: 'modal' },
  paper: {},
  'paper + diffuser': { addsDiffuser: true },
  'paper, scattering': { feedback: 'scattering' },
  'paper, input first': { feedback: 'scattering-input-first' },
};

/** On this thread, and by the processor's clock, which other programs do not disturb. */
function timedRun({ addsDiffuser, ...request }: Method) {
  const settings = resolveSettings(request);
  const began = process.cpuUsage();
  const { network } = objectives[settings.objective].train(settings, () => undefined);
  const { user, system } = process.cpuUsage(began);
  const diffuser = addsDiffuser ? designDiffuser(network.sampleRate) : network.diffuser;
  return { network: { ...network, diffuser }, seconds: (user + system) / 1e6 };
}

/** Judged from the audio, which training never sees. */
function renderedRating(network: Network, t60: number) {
  const { sampleRate } = network;
  const response = impulseResponse(network, { t60 }, 1.5 * t60 * sampleRate);
  return responseColoration({ sampleRate, channels: [response] })?.predictedRating;
}

const columns: Readonly<
  Record<string, [decimals: number, (network: Network) => number | undefined]>
> = {
  Decaying: [1, (network) => networkColoration(network)?.predictedRating],
  Lossless: [1, (network) => networkColoration(network, Infinity)?.predictedRating],
  'At 0.5 s': [0, (network) => renderedRating(network, 0.5)],
  'At 5 s': [0, (network) => renderedRating(network, 5)],
  Ringing: [2, (network) => networkColoration(network)?.ringing],
  Grain: [3, (network) => networkColoration(network)?.grain],
  Lumpiness: [2, (network) => networkColoration(network)?.lumpiness],
  Operations: [0, operationsPerSample],
  Memory: [0, delayMemorySamples],
};

const printRow = (cells: readonly (string | number)[]) => console.log(`| ${cells.join(' | ')} |`);
const headings = ['N', ...Object.keys(columns), 'Time, s'];
console.log(`Means of ${seeds.length} seeds; the time is the longest, in processor seconds.\n`);
printRow(['Objective', ...headings]);
printRow(['---', ...headings.map(() => '--:')]);
for (const [name, request] of Object.entries(methods)) {
  if (chosen && name !== chosen) continue;
  for (const size of [4, 6, 8]) {
    const runs = seeds.map((seed) => timedRun({ ...request, size, seed }));
    const cells = Object.values(columns).map(([decimals, measure]) =>
      mean(runs.map(({ network }) => measure(network) ?? NaN)).toFixed(decimals),
    );
    printRow([name, size, ...cells, Math.max(...runs.map(({ seconds }) => seconds)).toFixed(1)]);
  }
}
