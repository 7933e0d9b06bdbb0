import { linearRegression } from 'simple-statistics';

/** A band's mean square in short frames, from the start of the response. */
export interface Envelope {
  readonly frameS: number;
  readonly powers: Float64Array;
}

/** A straight line in dB over frames. */
export interface Slope {
  readonly startDb: number;
  readonly dbPerFrame: number;
}

export function powerDb(power: number): number {
  return 10 * Math.log10(Math.max(power, 1e-300));
}

export function powerAt({ startDb, dbPerFrame }: Slope, frame: number): number {
  return 10 ** ((startDb + dbPerFrame * frame) / 10);
}

export function meanOf(values: ArrayLike<number>, from: number, to: number): number {
  let sum = 0;
  for (let index = from; index < to; index++) sum += values[index];
  return sum / (to - from);
}

/** Pairs of a window's middle frame and its level in dB. */
export function smoothedLevels(powers: Float64Array, windowFrames: number): [number, number][] {
  return Array.from({ length: Math.floor(powers.length / windowFrames) }, (_, window) => {
    const from = window * windowFrames;
    return [from + windowFrames / 2, powerDb(meanOf(powers, from, from + windowFrames))];
  });
}

/** The least-squares line through [frame, dB] pairs, if there are enough and they fall. */
export function fallingLine(points: [number, number][]): Slope | undefined {
  if (points.length < 3) return undefined;
  const { m, b } = linearRegression(points);
  return m < 0 ? { startDb: b, dbPerFrame: m } : undefined;
}

/** The mean square of each frame, averaged over the channels. */
export function framePowers(
  channels: readonly (Float32Array | Float64Array)[],
  frameSamples: number,
): Float64Array {
  const powers = new Float64Array(Math.floor(channels[0].length / frameSamples));
  for (const samples of channels) {
    for (let frame = 0, n = 0; frame < powers.length; frame++) {
      let energy = 0;
      for (const end = n + frameSamples; n < end; n++) energy += samples[n] * samples[n];
      powers[frame] += energy / frameSamples / channels.length;
    }
  }
  return powers;
}
