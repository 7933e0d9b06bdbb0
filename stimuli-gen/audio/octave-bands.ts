import { bilinear, type Biquad } from './biquad.ts';

export const bandCentresHz: readonly number[] = [63, 125, 250, 500, 1000, 2000, 4000, 8000];

export function bandwidthHz(centreHz: number): number {
  return centreHz * Math.SQRT1_2;
}

export function bandFits(centreHz: number, sampleRate: number): boolean {
  return centreHz * Math.SQRT2 < sampleRate / 2;
}

const butterworthOrder = 4;

/** A Butterworth band-pass filter, 3 dB down half an octave to either side of its centre. */
export function octaveFilter(centreHz: number, sampleRate: number): Biquad[] {
  const warp = (hz: number) => Math.tan((Math.PI * hz) / sampleRate);
  const [low, high] = [centreHz / Math.SQRT2, centreHz * Math.SQRT2].map(
    (hz) => warp(hz) / warp(centreHz),
  );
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
