import type { Audio } from './audio.ts';
import { bilinear, createCascade, type Biquad } from './biquad.ts';
import { gainOfDb, peakCeilingDb, peakOf } from './gain.ts';

const absoluteGateLufs = -70;
const relativeGateLu = -10;
const hopS = 0.1;
const hopsPerBlock = 4;
const surroundWeights: Readonly<Record<number, readonly number[]>> = {
  5: [1, 1, 1, 1.41, 1.41],
  6: [1, 1, 1, 0, 1.41, 1.41],
};

/** All that matching needs to know of a sound, so that its samples need not be kept. */
export interface Level {
  /** The K-weighted mean square of each 400 ms gating block. */
  readonly blockPowers: readonly number[];
  readonly peak: number;
}

/** The analogue filters behind the 48 kHz coefficients of ITU-R BS.1770, at any rate. */
function kWeighting(sampleRate: number): Biquad[] {
  const [shelfGain, shelfDamping] = [gainOfDb(3.99984385), 1 / 0.70717524];
  const shelf = bilinear(
    [shelfGain, shelfGain ** 0.49966677 * shelfDamping, 1],
    [1, shelfDamping, 1],
    1681.97445,
    sampleRate,
  );
  return [shelf, bilinear([1.0049949, 0, 0], [1, 1 / 0.50032704, 1], 38.1354709, sampleRate)];
}

/** A sound shorter than one gating block counts as that block, filled up with silence. */
export function measureLevel(audio: Audio): Level {
  const { sampleRate, channels } = audio;
  const hop = new Float64Array(Math.round(hopS * sampleRate));
  const hopCount = Math.max(hopsPerBlock, Math.floor(channels[0].length / hop.length));
  const hopEnergies = new Float64Array(hopCount);
  channels.forEach((samples, channel) => {
    const weight = surroundWeights[channels.length]?.[channel] ?? 1;
    const filter = createCascade(kWeighting(sampleRate));
    for (let index = 0; index < hopCount; index++) {
      hop.fill(0).set(samples.subarray(index * hop.length, (index + 1) * hop.length));
      filter(hop);
      let energy = 0;
      for (let n = 0; n < hop.length; n++) energy += hop[n] * hop[n];
      hopEnergies[index] += weight * energy;
    }
  });
  const blockPowers = Array.from(
    { length: hopCount - hopsPerBlock + 1 },
    (_, first) => mean([...hopEnergies.subarray(first, first + hopsPerBlock)]) / hop.length,
  );
  return { blockPowers, peak: peakOf(audio) };
}

function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / Math.max(1, values.length);
}

function loudnessAfterGain({ blockPowers }: Level, gainDb: number, gateShiftDb = 0): number {
  const lufs = (power: number) => -0.691 + 10 * Math.log10(power) + gainDb;
  const audible = blockPowers.filter((power) => lufs(power) > absoluteGateLufs + gateShiftDb);
  const relativeGateLufs = lufs(mean(audible)) + relativeGateLu - gateShiftDb;
  return lufs(mean(audible.filter((power) => lufs(power) > relativeGateLufs)));
}

/**
 * Whether meters may disagree on this sound. A short decay has only a few gating blocks, so one
 * that lies right on a gate moves the result by over 0.5 LU, depending on how the meter rounds.
 */
export function sitsOnGate(level: Level, gain: number): boolean {
  const [low, high] = [-0.06, 0.06].map((shiftDb) =>
    loudnessAfterGain(level, 20 * Math.log10(gain), shiftDb),
  );
  return Math.abs(high - low) > 0.1;
}

/** Gated loudness in LUFS (ITU-R BS.1770); −Infinity for silence. */
export function integratedLoudness(audio: Audio): number {
  return loudnessAfterGain(measureLevel(audio), 0);
}

/**
 * Gain moves blocks across the absolute gate, so loudness does not follow it dB for dB: on a
 * decay, one step misses by up to 1 LU. Starting too low, each step can only move upwards.
 */
function gainDbToReach(level: Level, targetLufs: number): number {
  const loudestPower = level.blockPowers.reduce((a, b) => Math.max(a, b));
  let gainDb = targetLufs + 0.691 - 10 * Math.log10(loudestPower);
  for (;;) {
    const shortfall = targetLufs - loudnessAfterGain(level, gainDb);
    if (!(shortfall > 1e-9 && shortfall < Infinity)) return gainDb;
    gainDb += shortfall;
  }
}

/**
 * The gains that give all sounds one loudness: `wantedLufs`, or less if that would take a peak
 * above −1 dBFS. Nothing is limited or clipped. Silence keeps a gain of 1.
 */
export function matchLoudness(
  levels: readonly Level[],
  wantedLufs = -23,
): { targetLufs: number; gains: number[] } {
  const isSilent = (level: Level) => !level.blockPowers.some((power) => power > 0);
  for (let targetLufs = wantedLufs; ;) {
    const gains = levels.map((level) =>
      isSilent(level) ? 1 : gainOfDb(gainDbToReach(level, targetLufs)),
    );
    const highestPeak = levels.reduce(
      (highest, level, index) => Math.max(highest, isSilent(level) ? 0 : level.peak * gains[index]),
      0,
    );
    const excessDb = 20 * Math.log10(highestPeak) - peakCeilingDb;
    if (!(excessDb > 0)) return { targetLufs, gains };
    // A little more, so that rounding to 32 bits cannot cross the ceiling.
    targetLufs -= excessDb + 1e-4;
  }
}
