import type { Audio } from '../../audio/audio.ts';
import { peakOf } from '../../audio/gain.ts';
import { allBandCentresHz, bandCentresHz, highBandCentresHz } from '../../audio/octave-bands.ts';
import { InputError } from '../../input-error.ts';
import { outlastsFilter, type Band } from './band-decay.ts';
import { framePowers, powerDb } from './envelope.ts';
import { withoutFades } from './fade.ts';
import { bandEnvelopes, measureEnvelopes } from './measure-bands.ts';
import { trimResponse } from './trim-response.ts';

export interface RoomBands {
  /** The octaves from 63 Hz to 8 kHz. */
  readonly bands: readonly Band[];
  /** Three narrower bands, from there up to 20 kHz. */
  readonly highBands: readonly Band[];
}

export interface Room extends RoomBands {
  /** The silence before the response. */
  readonly onsetS: number;
}

const minResponseS = 0.03;
const maxResponseS = 120;
const swellWindowS = 0.1;
/** A rise by this much, to within `loudRangeDb` of the loudest part, is a new sound. */
const swellDb = 12;
const loudRangeDb = 20;
/** Sparse early echoes and a distant source take this long to build up. */
const buildUpS = 0.4;
const minBands = 4;
const bandSpreadDb = 45;

function refusal(cause: string): InputError {
  return new InputError(
    `this is no impulse response: ${cause}. Give a room's response to one click, or a sweep after deconvolution.`,
  );
}

/** When the sound grows loud again after it had begun to die away, as speech and music do. */
function swellTimeS({ sampleRate, channels }: Audio): number | undefined {
  const levels = [...framePowers(channels, Math.round(swellWindowS * sampleRate))].map(powerDb);
  const loudest = Math.max(...levels);
  let lowest = Infinity;
  const swell = levels.findIndex((db, window) => {
    lowest = Math.min(lowest, db);
    return (
      window * swellWindowS >= buildUpS && db > Math.max(lowest + swellDb, loudest - loudRangeDb)
    );
  });
  return swell < 0 ? undefined : swell * swellWindowS;
}

/** The bands of a recorded response that starts at once. */
export function measureRecorded(response: Audio): RoomBands {
  const envelopes = withoutFades(bandEnvelopes(response, allBandCentresHz));
  return {
    bands: measureEnvelopes(envelopes, bandCentresHz),
    highBands: measureEnvelopes(envelopes, highBandCentresHz),
  };
}

/** T60 and initial level in each band of an impulse response. Channels are averaged. */
export function measureRoom(audio: Audio): Room {
  if (peakOf(audio) === 0) throw new InputError('this is silence. Give an impulse response.');
  const { response, onsetS } = trimResponse(audio);
  const lengthS = response.channels[0].length / response.sampleRate;
  if (lengthS < minResponseS) throw refusal('it is a click with no reverberation');
  if (lengthS > maxResponseS) throw refusal(`it goes on for more than ${maxResponseS} s`);
  const swellS = swellTimeS(response);
  if (swellS !== undefined) {
    throw refusal(`it grows loud again at ${(onsetS + swellS).toFixed(1)} s`);
  }

  const { bands, highBands } = measureRecorded(response);
  if (bands.filter(({ t60 }) => t60 !== null).length < minBands) {
    throw refusal('it does not die away in most octave bands');
  }
  // The onset of a tone makes every band filter ring, which is no reverberation.
  const levels = bands.flatMap(({ hz, t60, levelDb }) =>
    t60 && outlastsFilter(hz, t60) ? (levelDb ?? []) : [],
  );
  if (levels.filter((db) => db > Math.max(...levels) - bandSpreadDb).length < minBands) {
    throw refusal('it is a tone or a click, with no reverberation in most octave bands');
  }
  // A slope that leads back to above the highest peak did not begin at the onset.
  if (levels.filter((db) => db > powerDb(peakOf(response) ** 2)).length > 1) {
    throw refusal('it holds its level and then stops');
  }
  return { onsetS, bands, highBands };
}
