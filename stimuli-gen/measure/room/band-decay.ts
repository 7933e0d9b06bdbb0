import { bandwidthHz } from '../../audio/octave-bands.ts';
import { decayCurve } from './decay-curve.ts';
import { fallingLine, powerDb, type Envelope, type Slope } from './envelope.ts';

export interface Band {
  readonly hz: number;
  /** In seconds; null where the band holds no decay, like the level and the range. */
  readonly t60: number | null;
  /** The band's mean square where the fitted decay starts, in dB relative to full scale. */
  readonly levelDb: number | null;
  /** How far the decay falls before noise or the end of the file hides it. */
  readonly rangeDb: number | null;
  readonly reliable: boolean;
  /** The T60 of the decay's first and later part, where one slope does not describe it. */
  readonly twoSlopes: { readonly earlyT60: number; readonly lateT60: number } | null;
  /** Why the band is unreliable, or that it has two slopes. */
  readonly warning: string | null;
}

/** ISO 3382 wants 35 dB for T20, and a decay well longer than the band filter's own. */
const reliableRangeDb = 35;
const reliableBandwidthTimeProduct = 16;
const measurableRangeDb = 15;
const t30EndDb = 35;
const twoSlopeRatio = 1.3;

export function noDecay(hz: number, warning: string): Band {
  return { hz, t60: null, levelDb: null, rangeDb: null, reliable: false, twoSlopes: null, warning };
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
    return `unreliable: it falls only ${fall} dB before noise or the end of the file; ${reliableRangeDb} dB are needed`;
  }
  return outlastsFilter(hz, t60)
    ? null
    : 'unreliable: the decay is too short to measure in so narrow a band';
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
  return { hz, t60, levelDb, rangeDb, reliable: !doubt, twoSlopes, warning };
}
