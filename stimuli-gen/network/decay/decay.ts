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

export function isBandDecay(decay: Decay): decay is BandDecay {
  return typeof decay.t60 !== 'number';
}
