import { bilinear, type Biquad } from './biquad.ts';

export const bandCentresHz: readonly number[] = [63, 125, 250, 500, 1000, 2000, 4000, 8000];

/** White noise gains 3 dB with each octave band. The levels have no particular reference. */
export const whiteBandLevelsDb: readonly number[] = bandCentresHz.map((hz) => 10 * Math.log10(hz));

export function bandwidthHz(centreHz: number): number {
  return centreHz * Math.SQRT1_2;
}

export function bandFits(centreHz: number, sampleRate: number): boolean {
  return centreHz * Math.SQRT2 < sampleRate / 2;
}

const butterworthOrder = 4;

function warp(hz: number, centreHz: number, sampleRate: number): number {
  return Math.tan((Math.PI * hz) / sampleRate) / Math.tan((Math.PI * centreHz) / sampleRate);
}

function warpedEdges(centreHz: number, sampleRate: number): number[] {
  return [Math.SQRT1_2, Math.SQRT2].map((ratio) => warp(centreHz * ratio, centreHz, sampleRate));
}

/** The share of the power at `hz` that `octaveFilter` passes. */
export function octaveResponse(centreHz: number, hz: number, sampleRate: number): number {
  const [low, high] = warpedEdges(centreHz, sampleRate);
  const warped = warp(hz, centreHz, sampleRate);
  return 1 / (1 + ((warped - (low * high) / warped) / (high - low)) ** (2 * butterworthOrder));
}

/** A Butterworth band-pass filter, 3 dB down half an octave to either side of its centre. */
export function octaveFilter(centreHz: number, sampleRate: number): Biquad[] {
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

/** "63 Hz" or "8 kHz". */
export function bandName(centreHz: number): string {
  return centreHz < 1000 ? `${centreHz} Hz` : `${centreHz / 1000} kHz`;
}
