import type { Audio } from '../../audio/audio.ts';
import type { Biquad } from '../../audio/biquad.ts';
import { bandCentresHz, bandFits, bandFilter } from '../../audio/octave-bands.ts';
import { measureBand, noDecay, type Band } from './band-decay.ts';
import { fallingLine, framePowers, powerDb, type Envelope } from './envelope.ts';

const nominalFrameS = 0.001;

function envelopeOf({ sampleRate, channels }: Audio, filter?: readonly Biquad[]): Envelope {
  const frameSamples = Math.round(nominalFrameS * sampleRate);
  return { frameS: frameSamples / sampleRate, powers: framePowers(channels, frameSamples, filter) };
}

export function bandEnvelope(response: Audio, hz: number): Envelope {
  return envelopeOf(response, bandFilter(hz, response.sampleRate));
}

/** T30 over all frequencies, of a computed response that starts at once. Null if it has no slope. */
export function broadbandT30(response: Audio): number | null {
  const { frameS, powers } = envelopeOf(response);
  let energy = 0;
  const levelsDb = powers
    .toReversed()
    .map((power) => powerDb((energy += power)))
    .reverse();
  const points = Array.from(levelsDb, (db, frame): [number, number] => [frame, db - levelsDb[0]]);
  const slope = fallingLine(points.filter(([, db]) => db <= -5 && db >= -35));
  return slope ? (-60 * frameS) / slope.dbPerFrame : null;
}

/** The envelope of each of these bands that the sample rate has room for. */
export function bandEnvelopes(response: Audio, centresHz: readonly number[]) {
  const fitting = centresHz.filter((hz) => bandFits(hz, response.sampleRate));
  return new Map(fitting.map((hz) => [hz, bandEnvelope(response, hz)]));
}

export function measureEnvelopes(
  envelopes: ReadonlyMap<number, Envelope>,
  centresHz: readonly number[],
): Band[] {
  return centresHz.map((hz) => {
    const envelope = envelopes.get(hz);
    return envelope
      ? measureBand(hz, envelope)
      : noDecay(hz, 'the sample rate is too low for this band');
  });
}

/** The decay in each band of a computed response, which starts at once and was not edited. */
export function measureBands(response: Audio, centresHz = bandCentresHz): Band[] {
  return measureEnvelopes(bandEnvelopes(response, centresHz), centresHz);
}
