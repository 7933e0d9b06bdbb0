import { bilinear, createCascade, type Biquad, type Quadratic } from './biquad.ts';
import { gainOfDb } from './gain.ts';
import { bandCentresHz } from './octave-bands.ts';

export interface FilterSection {
  readonly shape: 'lowShelf' | 'peak' | 'highShelf';
  readonly hz: number;
  readonly q: number;
}

/** The paper's graphic equaliser (section 4.1). */
const octaveSections: readonly FilterSection[] = [
  { shape: 'lowShelf', hz: 46, q: Math.SQRT1_2 },
  ...bandCentresHz.map((hz) => ({ shape: 'peak' as const, hz, q: Math.sqrt(2.7) / 1.7 })),
  { shape: 'highShelf', hz: 11_360, q: Math.SQRT1_2 },
];

/** Then a section where air begins to make T60 fall steeply, and one for each band above 8 kHz. */
const sections: readonly FilterSection[] = [
  ...octaveSections,
  { shape: 'peak', hz: 6000, q: 1.5 },
  { shape: 'peak', hz: 12_500, q: 1.5 },
  { shape: 'peak', hz: 16_000, q: 1.2 },
  { shape: 'highShelf', hz: 18_000, q: 1 },
];

/** The sections that shape so many bands. */
export function sectionsFor(bands: number): readonly FilterSection[] {
  const highBands = bands - bandCentresHz.length;
  return highBands > 0 ? sections.slice(0, octaveSections.length + 1 + highBands) : octaveSections;
}

/** A broadband gain, then a gain for each of the first so many sections, or none if it is flat. */
export interface Equalizer {
  readonly gainDb: number;
  readonly sectionGainsDb: readonly number[];
}

export function flatEqualizer(gainDb: number): Equalizer {
  return { gainDb, sectionGainsDb: [] };
}

/** The analogue section's numerator and denominator. */
function prototype({ shape, q }: FilterSection, gainDb: number): [Quadratic, Quadratic] {
  const a = gainOfDb(gainDb / 2);
  const damping = Math.sqrt(a) / q;
  switch (shape) {
    case 'peak':
      return [
        [1, a / q, 1],
        [1, 1 / (a * q), 1],
      ];
    case 'lowShelf':
      return [
        [a, a * damping, a * a],
        [a, damping, 1],
      ];
    case 'highShelf':
      return [
        [a * a, a * damping, a],
        [1, damping, a],
      ];
  }
}

export function sectionBiquads({ sectionGainsDb }: Equalizer, sampleRate: number): Biquad[] {
  return sectionGainsDb.map((gainDb, index) =>
    bilinear(...prototype(sections[index], gainDb), sections[index].hz, sampleRate),
  );
}

/** Filters one block after another, in place. */
export function createEqualizer(equalizer: Equalizer, sampleRate: number) {
  const gain = gainOfDb(equalizer.gainDb);
  const cascade = createCascade(sectionBiquads(equalizer, sampleRate));
  return (block: Float64Array): void => {
    if (gain !== 1) for (let n = 0; n < block.length; n++) block[n] *= gain;
    cascade(block);
  };
}

export function equalize(samples: Float32Array, equalizer: Equalizer, sampleRate: number) {
  const filter = createEqualizer(equalizer, sampleRate);
  const result = new Float32Array(samples.length);
  const room = new Float64Array(8192);
  for (let start = 0; start < samples.length; start += room.length) {
    const block = room.subarray(0, samples.length - start);
    block.set(samples.subarray(start, start + block.length));
    filter(block);
    result.set(block, start);
  }
  return result;
}

/** Frequencies as the bilinear transform sees them, worked out once for many responses. */
export interface FrequencyGrid {
  readonly sampleRate: number;
  readonly warped: readonly number[];
}

export function gridOf(frequenciesHz: readonly number[], sampleRate: number): FrequencyGrid {
  return { sampleRate, warped: frequenciesHz.map((hz) => Math.tan((Math.PI * hz) / sampleRate)) };
}

export function sectionResponseDb(
  section: FilterSection,
  gainDb: number,
  grid: FrequencyGrid,
): number[] {
  const [[n2, n1, n0], [d2, d1, d0]] = prototype(section, gainDb);
  const centre = Math.tan((Math.PI * section.hz) / grid.sampleRate);
  // A fit calls this thousands of times, and `map` would put each number on the heap.
  const response = grid.warped.slice();
  for (let point = 0; point < response.length; point++) {
    const square = (response[point] / centre) ** 2;
    const numerator = (n0 - n2 * square) ** 2 + n1 * n1 * square;
    response[point] = 10 * Math.log10(numerator / ((d0 - d2 * square) ** 2 + d1 * d1 * square));
  }
  return response;
}

export function responseDb({ gainDb, sectionGainsDb }: Equalizer, grid: FrequencyGrid): number[] {
  const total = grid.warped.map(() => gainDb);
  sectionGainsDb.forEach((sectionGainDb, index) => {
    const response = sectionResponseDb(sections[index], sectionGainDb, grid);
    for (let point = 0; point < total.length; point++) total[point] += response[point];
  });
  return total;
}
