import {
  fallingLine,
  meanOf,
  powerAt,
  powerDb,
  smoothedLevels,
  type Envelope,
  type Slope,
} from './envelope.ts';

interface DecayCurve {
  /** For each frame, the energy still to come, in dB, without the noise. */
  readonly levelsDb: readonly number[];
  /** The power at which the recording's noise, or its end, hides the decay. */
  readonly floorDb: number;
}

const firstWindowS = 0.03;
const dbPerWindow = 2;
/** Deeper than this, a response holds rounding errors or a fade rather than a room. */
const maxRangeDb = 80;
const lateRangeDb = 25;
const marginDb = 5;

/** The line through the envelope between two levels, after its highest point. */
function lineBetween(powers: Float64Array, windowFrames: number, topDb: number, bottomDb: number) {
  const levels = smoothedLevels(powers, windowFrames);
  const highest = levels.reduce((best, [, db], index) => (db > levels[best][1] ? index : best), 0);
  const falling = levels.slice(highest);
  // Counting, rather than taking the first crossing, is not fooled by a gap between echoes.
  const above = (limitDb: number) => falling.filter(([, db]) => db > limitDb).length;
  const points = falling.slice(above(topDb), Math.max(3, above(bottomDb)));
  return fallingLine(points.map(([frame, db]) => [frame, Math.max(db, bottomDb - marginDb)]));
}

/** Lundeby's iteration: the late slope tells where the noise is, and the noise where the slope is. */
function separateNoise({ powers, frameS }: Envelope) {
  const lastTenth = Math.floor(0.9 * powers.length);
  const lowestDb = powerDb(powers.reduce((a, b) => Math.max(a, b))) - maxRangeDb;
  let floorDb = Math.max(lowestDb, powerDb(meanOf(powers, lastTenth, powers.length)));
  let noise = 0;
  const firstWindow = Math.ceil(Math.min(firstWindowS / frameS, powers.length / 10));
  let late = lineBetween(powers, firstWindow, Infinity, floorDb + 2 * marginDb);
  if (!late) return undefined;
  const frameAt = ({ startDb, dbPerFrame }: Slope, db: number) =>
    Math.max(1, Math.round((db - startDb) / dbPerFrame));

  for (let round = 0; round < 4; round++) {
    // Noise right after the decay counts, since files are often faded out towards their end.
    const from = Math.min(lastTenth, frameAt(late, floorDb - 10));
    const to = Math.min(powers.length, Math.max(2 * from, from + Math.ceil(0.2 / frameS)));
    const floor = meanOf(powers, from, to);
    const decayLeft = (energyAfter(late, from) - energyAfter(late, to)) / (to - from);
    floorDb = Math.max(lowestDb, powerDb(floor));
    noise = Math.max(0, floor - decayLeft);

    const window = Math.ceil(Math.min(dbPerWindow / -late.dbPerFrame, powers.length / 10));
    const bottomDb = floorDb + marginDb;
    const clean = powers.map((power) => power - noise);
    late = lineBetween(clean, window, bottomDb + lateRangeDb, bottomDb) ?? late;
  }
  return { late, noise, floorDb, end: Math.min(powers.length, frameAt(late, floorDb)) };
}

function energyAfter(slope: Slope, frame: number): number {
  return powerAt(slope, frame) / ((-slope.dbPerFrame * Math.LN10) / 10);
}

/**
 * Schroeder's backward integral, with the noise subtracted and the late slope standing in for what
 * the noise hides. Undefined if the band does not decay.
 */
export function decayCurve(envelope: Envelope): DecayCurve | undefined {
  const parts = separateNoise(envelope);
  if (!parts) return undefined;
  const { late, noise, floorDb, end } = parts;
  const levelsDb = Array<number>(end);
  let energy = energyAfter(late, end);
  for (let frame = end - 1; frame >= 0; frame--) {
    energy = Math.max(energy / 2, energy + envelope.powers[frame] - noise);
    levelsDb[frame] = powerDb(energy);
  }
  return { levelsDb, floorDb };
}
