import { bandCentresHz } from '../../audio/octave-bands.ts';
import { InputError } from '../../input-error.ts';
import type { Network } from '../network.ts';

/**
 * How a network dies away: in one T60 for all frequencies (`Infinity` is lossless), or in one for
 * each octave band from 63 Hz to 8 kHz. Times are in seconds.
 */
export type Decay = { readonly t60: number } | BandDecay;

export interface BandDecay {
  readonly t60: readonly number[];
  /** Each band's level at the start, as `measureRoom` gives it. Without them, it starts white. */
  readonly levelsDb?: readonly number[];
}

export const t60Limits = { min: 0.02, max: 100 } as const;
/** The high shelf at 11,360 Hz needs room below half the sample rate. */
const minBandSampleRate = 32_000;
const losslessDurationS = 5;

export function isBandDecay(decay: Decay): decay is BandDecay {
  return typeof decay.t60 !== 'number';
}

export function checkDecay(decay: Decay, sampleRate: number): void {
  const { min, max } = t60Limits;
  const stray = [decay.t60].flat().find((t60) => !(t60 >= min && t60 <= max));
  if (stray !== undefined && decay.t60 !== Infinity) {
    throw new InputError(`t60 has ${stray}. Give times from ${min} to ${max} s.`, ['t60']);
  }
  if (!isBandDecay(decay)) return;
  const cure = `Give ${bandCentresHz.length}, for the octave bands from 63 Hz to 8 kHz.`;
  if (decay.t60.length !== bandCentresHz.length) {
    throw new InputError(`t60 has ${decay.t60.length} times. ${cure}`, ['t60']);
  }
  const { levelsDb } = decay;
  if (levelsDb && !(levelsDb.length === bandCentresHz.length && levelsDb.every(Number.isFinite))) {
    throw new InputError(`levelsDb is not one number for each band. ${cure}`, ['levelsDb']);
  }
  if (sampleRate < minBandSampleRate) {
    const cause = `sampleRate is ${sampleRate}, but a T60 for each band needs ${minBandSampleRate} or more.`;
    throw new InputError(`${cause} Give one T60 for all frequencies.`, ['sampleRate']);
  }
}

/**
 * The length of the whole response: a fall of 90 dB in the slowest band, to the next tenth of a
 * second. A long line's first echo comes however short the decay is.
 */
export function responseSamples(
  { sampleRate, delays }: Pick<Network, 'sampleRate' | 'delays'>,
  { t60 }: Decay,
): number {
  const seconds =
    t60 === Infinity ? losslessDurationS : Math.ceil(15 * Math.max(...[t60].flat())) / 10;
  const samples = Math.round(seconds * sampleRate);
  return Math.max(samples, Math.max(...delays) + Math.ceil(samples / 2));
}
