import { allBandCentresHz, bandCentresHz } from '../audio/octave-bands.ts';

const lowestHz = 10;

/** 0 Hz, then steps of equal ratio from 10 Hz to half the sample rate. */
export function frequencySweep(sampleRate: number, pointsPerOctave: number): number[] {
  const octaves = Math.log2(sampleRate / 2 / lowestHz);
  const steps = Math.ceil(octaves * pointsPerOctave);
  const below = (step: number) => 2 ** ((-octaves * (steps - step)) / steps);
  return [0, ...Array.from({ length: steps + 1 }, (_, step) => (sampleRate / 2) * below(step))];
}

/** The centres of the bands that have these values: the eight octaves, and any above them. */
export function centresOf(values: readonly unknown[]): number[] {
  return allBandCentresHz.slice(0, values.length);
}

export function isHighBand(band: number): boolean {
  return band >= bandCentresHz.length;
}

/** Where to fit a curve for these bands: their centres, then a sweep, denser in narrow bands. */
export function fitFrequencies(
  values: readonly unknown[],
  sampleRate: number,
  pointsPerOctave: number,
) {
  const isNarrow = (hz: number) => isHighBand(values.length - 1) && hz > 10_000;
  const sweep = [
    ...frequencySweep(sampleRate, pointsPerOctave).filter((hz) => !isNarrow(hz)),
    ...frequencySweep(sampleRate, 3 * pointsPerOctave).filter(isNarrow),
  ];
  return [...centresOf(values), ...sweep.sort((a, b) => a - b)];
}

/** Joins the bands' values with straight lines over log frequency; the outer ones hold beyond. */
export function betweenBands(values: readonly number[], hz: number): number {
  const centresHz = centresOf(values);
  const above = centresHz.findIndex((centre) => centre >= hz);
  if (above === 0) return values[0];
  if (above === -1) return values[values.length - 1];
  const [lowHz, highHz] = [centresHz[above - 1], centresHz[above]];
  const share = Math.log(hz / lowHz) / Math.log(highHz / lowHz);
  return values[above - 1] + share * (values[above] - values[above - 1]);
}

/** Gives each band without a value that of the nearest band with one, or else `fallback`. */
export function fillGaps(values: readonly (number | null)[], fallback: number): number[] {
  return values.map((_, band) => {
    for (let distance = 0; distance < values.length; distance++) {
      const value = values[band + distance] ?? values[band - distance];
      if (typeof value === 'number') return value;
    }
    return fallback;
  });
}
