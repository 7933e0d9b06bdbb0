// How exactly T60 is measured on decaying Gaussian noise over a noise floor 50 dB down.
import { rootMeanSquare } from 'simple-statistics';
import { bandCentresHz, bandName } from '../stimuli-gen/audio/octave-bands.ts';
import { measureRoom } from '../stimuli-gen/measure/room/measure-room.ts';
import { createRandom } from '../stimuli-gen/random.ts';

const [sampleRate, seeds, noise] = [48_000, 50, 10 ** (-50 / 20)];
const firstBand = bandCentresHz.indexOf(250);

function errorsOf(t60: number, seed: number): number[] {
  const random = createRandom(seed, t60);
  const samples = new Float32Array(Math.round(1.5 * t60 * sampleRate)).map(
    (_, n) => random.normal() * Math.hypot(1000 ** (-n / sampleRate / t60), noise),
  );
  const { bands } = measureRoom({ sampleRate, channels: [samples] });
  return bands.slice(firstBand).map((band) => (band.t60 ?? 0) / t60 - 1);
}

const names = bandCentresHz.slice(firstBand).map(bandName);
console.log(`| T60 | ${names.join(' | ')} |\n|---|${'---|'.repeat(names.length)}`);
for (const t60 of [0.5, 1, 2]) {
  const runs = Array.from({ length: seeds }, (_, seed) => errorsOf(t60, seed));
  const cells = names.map((_, band) => {
    const errors = runs.map((run) => run[band]);
    const within = errors.filter((error) => Math.abs(error) <= 0.05).length;
    return `${(100 * rootMeanSquare(errors)).toFixed(1)}% (${within})`;
  });
  console.log(`| ${t60} s | ${cells.join(' | ')} |`);
}
