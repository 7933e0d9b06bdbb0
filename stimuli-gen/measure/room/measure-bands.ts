import type { Audio } from '../../audio/audio.ts';
import { bandCentresHz, bandFits, bandFilter } from '../../audio/octave-bands.ts';
import { measureBand, noDecay, type Band } from './band-decay.ts';
import { framePowers, type Envelope } from './envelope.ts';

const nominalFrameS = 0.001;

export function bandEnvelope({ sampleRate, channels }: Audio, hz: number): Envelope {
  const frameSamples = Math.round(nominalFrameS * sampleRate);
  const powers = framePowers(channels, frameSamples, bandFilter(hz, sampleRate));
  return { frameS: frameSamples / sampleRate, powers };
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
