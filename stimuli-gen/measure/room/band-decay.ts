import { bandDelayS, bandwidthHz } from '../../audio/octave-bands.ts';
import { decayCurve } from './decay-curve.ts';
import { fallingLine, powerDb, type Envelope, type Slope } from './envelope.ts';

export interface Band {
  readonly hz: number;
  /** The decay time in seconds. It is null where the band holds no decay, as are the other values. */
  readonly t60: number | null;
  /**
   * Which part of the energy decay curve gave `t60`: −5 to −35 dB, all of it down to −60 dB at
   * most, or from −5 dB to an end that comes before −35 dB.
   */
  readonly t60From: 'T30' | 'whole slope' | 'short slope' | null;
  /** The decay times of ISO 3382, in seconds; null where the curve does not reach far enough. */
  readonly edt: number | null;
  readonly t20: number | null;
  readonly t30: number | null;
  /** Clarity: the energy of the first 50 ms over that of the rest. */
  readonly c50Db: number | null;
  /** The energy after 50 ms, without the noise, in dB relative to one second at full scale. */
  readonly lateEnergyDb: number | null;
  /** The band's mean square where the fitted decay starts, in dB relative to full scale. */
  readonly levelDb: number | null;
  /** How far the decay falls before noise, a fade or the end of the file hides it. */
  readonly rangeDb: number | null;
  readonly reliable: boolean;
  /** The T60 of the decay's first and later part, where one slope does not describe it. */
  readonly twoSlopes: { readonly earlyT60: number; readonly lateT60: number } | null;
  /** Why the band is unreliable, or that it has two slopes. */
  readonly warning: string | null;
}

/** Where early sound ends and late sound begins, for C50. */
export const lateS = 0.05;
/** ISO 3382 wants 35 dB for T20, and a decay well longer than the band filter's own. */
const reliableRangeDb = 35;
const reliableBandwidthTimeProduct = 16;
const measurableRangeDb = 15;
const t30EndDb = 35;
const twoSlopeRatio = 1.3;

export function noDecay(hz: number, warning: string): Band {
  const times = { t60: null, t60From: null, edt: null, t20: null, t30: null };
  const levels = { c50Db: null, lateEnergyDb: null, levelDb: null, rangeDb: null };
  return { hz, ...times, ...levels, reliable: false, twoSlopes: null, warning };
}

/** The relative standard deviation of a T60 that is read from `spanDb` of decaying noise. */
function chanceError(hz: number, t60: number, spanDb: number): number {
  return Math.sqrt(12 / (bandwidthHz(hz) * t60 * (spanDb / 60) ** 3)) / Math.log(1e6);
}

export function outlastsFilter(hz: number, t60: number): boolean {
  return bandwidthHz(hz) * t60 >= reliableBandwidthTimeProduct;
}

function doubtAbout(hz: number, t60: number, rangeDb: number): string | null {
  if (rangeDb < reliableRangeDb) {
    const fall = Math.floor(rangeDb);
    return `unreliable: it falls only ${fall} dB before noise, a fade or the end of the file; ${reliableRangeDb} dB are needed`;
  }
  return outlastsFilter(hz, t60)
    ? null
    : 'unreliable: the decay is too short to measure in so narrow a band';
}

function clarity(levelsDb: readonly number[], hz: number, frameS: number) {
  const lateDb = levelsDb.at(Math.round((lateS + bandDelayS(hz)) / frameS));
  if (lateDb === undefined) return { c50Db: null, lateEnergyDb: null };
  const c50Db = powerDb(10 ** ((levelsDb[0] - lateDb) / 10) - 1);
  return { c50Db, lateEnergyDb: lateDb + powerDb(frameS) };
}

/** Fits one slope to a band's energy decay curve. */
export function measureBand(hz: number, envelope: Envelope): Band {
  const nothing = noDecay(hz, 'no decay stands out from the noise');
  const curve = decayCurve(envelope);
  if (!curve) return nothing;
  const { levelsDb, floorDb } = curve;
  const depthDb = Math.min(60, levelsDb[0] - levelsDb[levelsDb.length - 1] - 3);
  const t60Of = (slope: Slope) => (-60 * envelope.frameS) / slope.dbPerFrame;
  const points = levelsDb.map((db, frame): [number, number] => [frame, db]);
  const fit = (fromDb: number, toDb: number) =>
    fallingLine(points.filter(([, db]) => db <= levelsDb[0] - fromDb && db >= levelsDb[0] - toDb));

  const standardEndDb = Math.min(t30EndDb, depthDb);
  const standard = fit(5, standardEndDb);
  const whole = fit(0.5, depthDb);
  if (!standard || !whole) return nothing;
  const differ = (a: Slope, b: Slope) => Math.abs(Math.log(a.dbPerFrame / b.dbPerFrame));
  const chance = (spanDb: number) => chanceError(hz, t60Of(standard), spanDb);

  // Narrow bands fluctuate, and only a longer stretch evens that out. It is used unless it
  // departs from T30 by more than chance explains.
  const slope = differ(whole, standard) < 2 * chance(standardEndDb - 5) ? whole : standard;
  const t60 = t60Of(slope);
  const levelDb = slope.startDb + powerDb((-slope.dbPerFrame * Math.LN10) / 10);
  const rangeDb = levelsDb[0] - slope.startDb + levelDb - floorDb;
  if (rangeDb < measurableRangeDb) return nothing;

  const [early, late] = [fit(5, 20), fit(20, Math.min(45, depthDb))];
  const bends =
    early &&
    late &&
    depthDb >= 30 &&
    differ(early, late) > Math.max(Math.log(twoSlopeRatio), 3 * chance(15));
  const twoSlopes = bends ? { earlyT60: t60Of(early), lateT60: t60Of(late) } : null;
  const doubt = doubtAbout(hz, t60, rangeDb);
  const bend =
    twoSlopes &&
    `two slopes: ${twoSlopes.earlyT60.toFixed(2)} s at first, then ${twoSlopes.lateT60.toFixed(2)} s`;
  const warning = [doubt, bend].filter(Boolean).join('; ') || null;
  const decayTime = (fromDb: number, toDb: number) => {
    const line = depthDb >= toDb && fit(fromDb, toDb);
    return line ? t60Of(line) : null;
  };
  return {
    hz,
    t60,
    t60From: slope === whole ? 'whole slope' : depthDb >= t30EndDb ? 'T30' : 'short slope',
    // The first 0.1 dB holds the time that the band's filter takes to respond.
    edt: decayTime(0.1, 10),
    t20: decayTime(5, 25),
    t30: decayTime(5, t30EndDb),
    ...clarity(levelsDb, hz, envelope.frameS),
    levelDb,
    rangeDb,
    reliable: !doubt,
    twoSlopes,
    warning,
  };
}
