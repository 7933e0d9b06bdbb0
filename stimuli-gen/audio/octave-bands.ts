import { bilinear, type Biquad } from './biquad.ts';

export const bandCentresHz: readonly number[] = [63, 125, 250, 500, 1000, 2000, 4000, 8000];

/** Air makes the decay change too fast for one band in the top octave, so it is cut in three. */
const highBandEdgesHz = new Map<number, readonly [number, number]>([
  [12_500, [11_220, 14_130]],
  [16_000, [14_130, 17_780]],
  [19_000, [17_780, 20_000]],
]);

export const highBandCentresHz: readonly number[] = [...highBandEdgesHz.keys()];
export const allBandCentresHz: readonly number[] = [...bandCentresHz, ...highBandCentresHz];

function bandEdgesHz(centreHz: number): readonly [number, number] {
  return highBandEdgesHz.get(centreHz) ?? [centreHz * Math.SQRT1_2, centreHz * Math.SQRT2];
}

export function bandwidthHz(centreHz: number): number {
  const [low, high] = bandEdgesHz(centreHz);
  return high - low;
}

/** The level in a band of white noise that has a power of 1 in each hertz. */
export function whiteLevelDb(centreHz: number): number {
  return 10 * Math.log10(bandwidthHz(centreHz));
}

export function bandFits(centreHz: number, sampleRate: number): boolean {
  return bandEdgesHz(centreHz)[1] < sampleRate / 2;
}

const butterworthOrder = 4;

function warp(hz: number, centreHz: number, sampleRate: number): number {
  return Math.tan((Math.PI * hz) / sampleRate) / Math.tan((Math.PI * centreHz) / sampleRate);
}

function warpedEdges(centreHz: number, sampleRate: number): number[] {
  return bandEdgesHz(centreHz).map((hz) => warp(hz, centreHz, sampleRate));
}

/** The share of the power at `hz` that `bandFilter` passes. */
export function bandResponse(centreHz: number, hz: number, sampleRate: number): number {
  const [low, high] = warpedEdges(centreHz, sampleRate);
  const warped = warp(hz, centreHz, sampleRate);
  return 1 / (1 + ((warped - (low * high) / warped) / (high - low)) ** (2 * butterworthOrder));
}

/** A Butterworth band-pass filter, 3 dB down at the band's edges. */
export function bandFilter(centreHz: number, sampleRate: number): Biquad[] {
  const [low, high] = warpedEdges(centreHz, sampleRate);
  const width = high - low;
  return Array.from({ length: butterworthOrder / 2 }).flatMap((_, index) => {
    // Each low-pass pole p becomes the two roots of s² − p·width·s + low·high.
    const angle = (Math.PI * (2 * index + 1 + butterworthOrder)) / (2 * butterworthOrder);
    const [real, imaginary] = [(Math.cos(angle) * width) / 2, (Math.sin(angle) * width) / 2];
    const squared = [real ** 2 - imaginary ** 2 - low * high, 2 * real * imaginary];
    const radius = Math.sqrt(Math.hypot(...squared));
    const phase = Math.atan2(squared[1], squared[0]) / 2;
    return [radius, -radius].map((root) => {
      const pole = [real + root * Math.cos(phase), imaginary + root * Math.sin(phase)];
      const denominator = [1, -2 * pole[0], pole[0] ** 2 + pole[1] ** 2] as const;
      return bilinear([0, width, 0], denominator, centreHz, sampleRate);
    });
  });
}

/** How long `bandFilter` holds up a sound in the middle of its band. */
export function bandDelayS(centreHz: number): number {
  return 1 / (Math.sin(Math.PI / (2 * butterworthOrder)) * Math.PI * bandwidthHz(centreHz));
}

/** "63 Hz" or "8 kHz". */
export function bandName(centreHz: number): string {
  return centreHz < 1000 ? `${centreHz} Hz` : `${centreHz / 1000} kHz`;
}
