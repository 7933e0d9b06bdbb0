// How many times faster than real time an 8-line network renders, on one thread.
import { designReverb } from '../stimuli-gen/reverb/reverb.ts';
import { reverberate } from '../stimuli-gen/network/kernel/reverberate.ts';
import { createRandom } from '../stimuli-gen/random.ts';
import { trainNetwork } from '../stimuli-gen/train/train.ts';

const seconds = 20;
const hall = [2.584, 2.764, 2.512, 2.362, 2.364, 2.104, 1.763, 1.21];

function medianSeconds(work: () => unknown): number {
  const times = Array.from({ length: 5 }, () => {
    const start = performance.now();
    work();
    return (performance.now() - start) / 1000;
  });
  return times.sort((a, b) => a - b)[2];
}

console.log(
  '| Feedback, 8 lines | One T60 | With filters | Designing the filters |\n|---|---|---|---|',
);
for (const feedback of ['orthogonal', 'householder', 'scattering'] as const) {
  const { network } = await trainNetwork({ size: 8, feedback, epochs: 0 });
  const noise = Float32Array.from({ length: seconds * network.sampleRate }, createRandom(1).normal);
  const speeds = [{ t60: 2 }, { t60: hall }].map((decay) => {
    const reverb = designReverb(network, decay);
    return `${Math.round(seconds / medianSeconds(() => reverberate(reverb, noise.length, noise)))}×`;
  });
  const designS = medianSeconds(() => designReverb(network, { t60: hall }));
  console.log(`| ${feedback} | ${speeds.join(' | ')} | ${designS.toFixed(2)} s |`);
}
