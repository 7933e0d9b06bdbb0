import type { Audio } from '../../audio/audio.ts';
import { bandPowers } from '../../audio/band-powers.ts';
import { bandCentresHz, bandFits } from '../../audio/octave-bands.ts';
import { measureBand, noDecay, type Band } from './band-decay.ts';
import type { Envelope } from './envelope.ts';

const nominalFrameS = 0.001;

/** The envelope of each of these bands that the sample rate has room for. */
export function bandEnvelopes(response: Audio, centresHz: readonly number[]) {
  const { sampleRate } = response;
  const frameSamples = Math.round(nominalFrameS * sampleRate);
  const frameS = frameSamples / sampleRate;
  const fitting = centresHz.filter((hz) => bandFits(hz, sampleRate));
  const powers = bandPowers(response, fitting, frameSamples);
  return new Map(
    fitting.map((hz, band): [number, Envelope] => [hz, { frameS, powers: powers[band] }]),
  );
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
