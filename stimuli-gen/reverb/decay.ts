import { allBandCentresHz, bandCentresHz, bandFits } from '../audio/octave-bands.ts';
import { InputError } from '../input-error.ts';
import type { Network } from '../network/network.ts';

/**
 * How a network dies away: in one T60 for all frequencies (`Infinity` is lossless), or in one for
 * each octave band from 63 Hz to 8 kHz, optionally followed by the three bands above. Times are in seconds.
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

/** The T60 at 1 kHz. */
export function middleT60(decay: Decay): number {
  return isBandDecay(decay) ? decay.t60[bandCentresHz.indexOf(1000)] : decay.t60;
}

const bandCounts = [bandCentresHz.length, allBandCentresHz.length];
const bandsWanted = `${bandCounts[0]} for the octave bands from 63 Hz to 8 kHz (${bandCounts[1]} with 12.5, 16 and 19 kHz)`;

/** The decay without the bands that lie beyond the sample rate. */
export function decayAtRate({ t60, levelsDb }: BandDecay, sampleRate: number): BandDecay {
  const fits = (_: number, band: number) => bandFits(allBandCentresHz[band], sampleRate);
  return { t60: t60.filter(fits), levelsDb: levelsDb?.filter(fits) };
}

/** `name` is what the caller knows the times as. */
export function checkT60(t60: Decay['t60'], name = 't60'): void {
  const { min, max } = t60Limits;
  if (typeof t60 !== 'number' && !bandCounts.includes(t60.length)) {
    const cure = `Give one, with a point for its decimals, or ${bandsWanted}.`;
    throw new InputError(`${name} has ${t60.length} times. ${cure}`, ['t60']);
  }
  const stray = [t60].flat().find((seconds) => !(seconds >= min && seconds <= max));
  if (stray !== undefined && t60 !== Infinity) {
    throw new InputError(`${name} has ${stray}. Give times from ${min} to ${max} s.`, ['t60']);
  }
}

export function checkDecay(decay: Decay, sampleRate: number): void {
  // A program in plain JavaScript can pass anything.
  if (typeof decay?.t60 !== 'number' && !Array.isArray(decay?.t60)) {
    throw new InputError('the decay has no t60. Give an object, as in { t60: 2 }.', ['t60']);
  }
  checkT60(decay.t60);
  const { t60, levelsDb } = decay as BandDecay;
  if (levelsDb && !isBandDecay(decay)) {
    const cure = `Leave it out, or give a t60 for each band: ${bandsWanted}.`;
    throw new InputError(`levelsDb has no effect with one t60. ${cure}`, ['levelsDb']);
  }
  if (!isBandDecay(decay)) return;
  if (levelsDb && !(levelsDb.length === t60.length && levelsDb.every(Number.isFinite))) {
    const cure = `Give ${t60.length}, like t60.`;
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
