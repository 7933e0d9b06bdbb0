import type { Audio } from '../../audio/audio.ts';
import { bandCentresHz, bandFits, octaveFilter } from '../../audio/octave-bands.ts';
import { measureBand, noDecay, type Band } from './band-decay.ts';
import { framePowers, type Envelope } from './envelope.ts';

const nominalFrameS = 0.001;

export function bandEnvelope({ sampleRate, channels }: Audio, hz: number): Envelope {
  const frameSamples = Math.round(nominalFrameS * sampleRate);
  const powers = framePowers(channels, frameSamples, octaveFilter(hz, sampleRate));
  return { frameS: frameSamples / sampleRate, powers };
}

/** The decay in each octave band of a response that starts at once. */
export function measureBands(response: Audio): Band[] {
  return bandCentresHz.map((hz) =>
    bandFits(hz, response.sampleRate)
      ? measureBand(hz, bandEnvelope(response, hz))
      : noDecay(hz, 'the sample rate is too low for this band'),
  );
}
