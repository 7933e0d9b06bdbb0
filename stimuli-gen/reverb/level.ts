import { mean } from 'simple-statistics';
import { energyOf } from '../audio/gain.ts';
import { bandCentresHz, whiteLevelDb } from '../audio/octave-bands.ts';
import { powerDb } from '../measure/room/envelope.ts';
import { dyingAway, responseOf, type Reverb } from './reverb.ts';
import { bandEnergiesDb } from './tone.ts';

/** A trained network with an ordinary T60 lies within this, and keeps its own level. */
const toleratedDb = 3;

/**
 * The gain in dB that makes a reverb about as loud as what goes into it. A room's recording has an
 * arbitrary level, often 20 dB more. White or pink noise counts, whichever comes out stronger.
 */
export function levellingGainDb(reverb: Reverb): number {
  const { sampleRate } = reverb.network;
  const response = responseOf(dyingAway(reverb));
  const audio = { sampleRate, channels: [response] };
  // A unit impulse has an energy of 1/fs, spread evenly over fs/2 hertz.
  const impulseDb = (hz: number) => whiteLevelDb(hz) + powerDb(2 / sampleRate ** 2);
  const bandGains = bandEnergiesDb(audio).map(
    (db, band) => 10 ** ((db - impulseDb(bandCentresHz[band])) / 10),
  );
  const gainDb = powerDb(Math.max(energyOf(response), mean(bandGains)));
  return Math.abs(gainDb) <= toleratedDb || energyOf(response) === 0 ? 0 : -gainDb;
}
