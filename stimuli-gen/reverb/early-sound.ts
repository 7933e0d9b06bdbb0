// A room's own direct sound and early reflections, in front of a computed tail.
import type { Audio } from '../audio/audio.ts';
import {
  allBandCentresHz,
  bandCentresHz,
  bandDelayS,
  bandName,
  highBandCentresHz,
} from '../audio/octave-bands.ts';
import { resample } from '../audio/resample.ts';
import { shifted } from '../audio/shift.ts';
import { InputError } from '../input-error.ts';
import type { Band } from '../measure/room/band-decay.ts';
import { decayCurve } from '../measure/room/decay-curve.ts';
import { fallingLine, powerDb, type Envelope } from '../measure/room/envelope.ts';
import { withoutFades } from '../measure/room/fade.ts';
import { bandEnvelopes, measureEnvelopes } from '../measure/room/measure-bands.ts';
import { measureRecorded } from '../measure/room/measure-room.ts';
import { onsetOf, trimResponse } from '../measure/room/trim-response.ts';
import { decayAtRate, middleT60, type BandDecay } from './decay.ts';
import { roomDecay } from './room-decay.ts';
import { levelOfEnergyDb, withBandEnergies } from './tone.ts';

export interface EarlySound {
  readonly sampleRate: number;
  /** One channel of the room's whole response, from just before its direct sound. */
  readonly response: Float32Array;
  /** When the tail takes over, counted from the direct sound. */
  readonly seconds: number;
  /** How the room goes on from there, with the levels that those slopes have at the direct sound. */
  readonly lateDecay: BandDecay;
  /** The bands of `lateDecay` that are in doubt. */
  readonly warnings: readonly string[];
}

export const earlyLimitsMs = { min: 10, max: 1000 } as const;
/** The direct sound is band-limited, so it begins to rise before its onset. */
const leadS = 0.001;
const crossfadeS = 0.01;
const shortestDefaultS = 0.08;
const edtRangeDb = 10;
const judgedBandsHz = [500, 1000, 2000, 4000, 8000];
const tolerances = { c50Db: 1, edt: 0.1 };

/**
 * EDT is the slope of the first 10 dB, which is seldom that of the tail. So by default the room is
 * heard until it has fallen that far, and at least for the 80 ms that count as early.
 */
export function defaultEarlyS(room: Audio): number {
  const envelopes = withoutFades(bandEnvelopes(trimResponse(room).response, judgedBandsHz));
  const times = [...envelopes.values()].map((envelope) => {
    const levelsDb = decayCurve(envelope)?.levelsDb ?? [];
    return envelope.frameS * levelsDb.findIndex((db) => db <= levelsDb[0] - edtRangeDb);
  });
  const seconds = Math.ceil(100 * Math.max(...times)) / 100;
  return Math.min(earlyLimitsMs.max / 1000, Math.max(shortestDefaultS, seconds));
}

/**
 * The one slope that has the band's energy from `seconds` on. It is fitted to the energy decay
 * curve from there to the end of T30's range, or over 10 dB if little of that range is left.
 */
function continuation(band: Band, envelope: Envelope | undefined, seconds: number): Band {
  const levelsDb = envelope && decayCurve(envelope)?.levelsDb;
  if (!envelope || !levelsDb || band.t60 === null) return band;
  const { frameS } = envelope;
  const delayS = bandDelayS(band.hz);
  const first = Math.min(Math.round((seconds + delayS) / frameS), levelsDb.length - 1);
  const endDb = Math.min(levelsDb[0] - 35, levelsDb[first] - 10);
  const rest = levelsDb.slice(first).filter((db) => db >= endDb);
  // A high band is deep in the noise by then, as any band may be. Its whole slope then stands in.
  const line =
    bandCentresHz.includes(band.hz) &&
    rest.some((db) => db < rest[0] - 5) &&
    fallingLine(rest.map((db, frame) => [frame, db]));
  const t60 = line ? (-60 * frameS) / line.dbPerFrame : band.t60;
  const levelDb = levelOfEnergyDb(rest[0] + powerDb(frameS), t60, first * frameS - delayS - leadS);
  return {
    ...band,
    t60,
    levelDb,
    lateEnergyDb: null,
    warning: band.reliable ? null : band.warning,
  };
}

function lateDecayOf(response: Float32Array, sampleRate: number, seconds: number) {
  const envelopes = withoutFades(
    bandEnvelopes({ sampleRate, channels: [response] }, allBandCentresHz),
  );
  const [bands, highBands] = [bandCentresHz, highBandCentresHz].map((centresHz) =>
    measureEnvelopes(envelopes, centresHz).map((band) =>
      continuation(band, envelopes.get(band.hz), leadS + seconds),
    ),
  );
  const { decay, warnings } = roomDecay({ bands, highBands });
  return { lateDecay: decayAtRate(decay, sampleRate), warnings };
}

/** The early sound of each channel. The channels keep the differences between their arrivals. */
export function earlySoundsOf(room: Audio, sampleRate: number, seconds: number): EarlySound[] {
  return trimResponse(resample(room, sampleRate), leadS).response.channels.map((response) => {
    const late = lateDecayOf(response, sampleRate, seconds);
    if (seconds > middleT60(late.lateDecay)) {
      throw new InputError(
        `it has died away within ${Math.round(1000 * seconds)} ms, which leaves no tail. Give a shorter early part.`,
      );
    }
    return { sampleRate, response, seconds, ...late };
  });
}

/** A computed response's start is replaced by the room's, and its rest gets the room's band energies. */
export function withEarlySound(computed: Float32Array, early: EarlySound): Float32Array {
  const { sampleRate, response, seconds, lateDecay } = early;
  const [lead, fade] = [leadS, crossfadeS].map((time) => Math.round(time * sampleRate));
  const fadeStart = lead + Math.round(seconds * sampleRate - fade / 2);
  // The two are unrelated, so their powers must add up to one.
  const angle = (n: number) => (Math.PI / 2) * Math.min(1, Math.max(0, (n - fadeStart) / fade));
  const tail = shifted(computed, lead - onsetOf(computed)).map(
    (value, n) => value * Math.sin(angle(n)),
  );
  const levelsDb = lateDecay.levelsDb?.map((db, band) => db - (60 * seconds) / lateDecay.t60[band]);
  const joined = withBandEnergies(tail, { ...lateDecay, levelsDb }, sampleRate);
  response.subarray(0, Math.min(fadeStart + fade, joined.length)).forEach((value, n) => {
    joined[n] += value * Math.cos(angle(n));
  });
  return joined;
}

/** Says where a joined response misses the room's clarity or early decay time. */
export function earlyWarnings(
  joined: Float32Array,
  { sampleRate, response }: EarlySound,
): string[] {
  const [bands, found] = [response, joined].map(
    (samples) => measureRecorded(trimResponse({ sampleRate, channels: [samples] }).response).bands,
  );
  const misses = bands.flatMap(({ hz, c50Db, edt }, band) => {
    if (!judgedBandsHz.includes(hz)) return [];
    const c50Miss = (found[band].c50Db ?? NaN) - (c50Db ?? NaN);
    const edtMiss = (found[band].edt ?? NaN) / (edt ?? NaN) - 1;
    return [
      ...(Math.abs(c50Miss) > tolerances.c50Db
        ? [`C50 by ${c50Miss.toFixed(1)} dB at ${bandName(hz)}`]
        : []),
      ...(Math.abs(edtMiss) > tolerances.edt
        ? [`EDT by ${(100 * edtMiss).toFixed(0)}% at ${bandName(hz)}`]
        : []),
    ];
  });
  return misses.length > 0
    ? [`it misses the room's ${misses.join(', ')}. A longer early part helps.`]
    : [];
}
