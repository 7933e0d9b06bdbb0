// Published responses are often faded out or gated. That drop would pass for the end of the decay,
// and the noise before it for a very long reverberation.
import { bandwidthHz } from '../../audio/octave-bands.ts';
import { meanOf, powerDb, type Envelope } from './envelope.ts';

interface Window {
  readonly middle: number;
  readonly end: number;
  readonly db: number;
  /** The standard deviation of the level of noise in a window of this length. */
  readonly chanceDb: number;
}

const shortestWindowS = 0.03;
/** Later windows are longer, to measure the noise more steadily. */
const windowGrowth = 0.08;
/** Sound may still be building up until it has fallen this far. */
const buildUpDb = 10;
const steadyBandsHz = [500, 1000, 2000, 4000, 8000];
const deepestDb = 90;
/** How far the level must bulge to prove a fade, and then to be traced back to its start. */
const proofDb = 4;
const traceDb = 0.5;

/** The level from the end of the build-up on. A gap between echoes takes the level after it. */
function fallingLevels({ powers, frameS }: Envelope, hz: number): Window[] {
  const shortest = Math.max(shortestWindowS, 4 / bandwidthHz(hz)) / frameS;
  const windows: Window[] = [];
  for (let end = powers.length, later = -Infinity; end >= shortest;) {
    const frames = Math.floor(Math.max(shortest, windowGrowth * end));
    later = Math.max(later, powerDb(meanOf(powers, end - frames, end)));
    const chanceDb = 10 / Math.LN10 / Math.sqrt(bandwidthHz(hz) * frames * frameS);
    windows.unshift({ middle: end - frames / 2, end, db: later, chanceDb });
    end -= frames;
  }
  const topDb = windows.at(0)?.db ?? 0;
  return windows
    .filter(({ db }) => db < topDb - buildUpDb)
    .map((window) => ({ ...window, db: Math.max(window.db, topDb - deepestDb) }));
}

/** How far a window lies above the lowest straight line from an earlier window to a later one. */
function bulgeDb(windows: readonly Window[], index: number): number {
  const { middle, db } = windows[index];
  let lowestDb = db;
  for (const before of windows.slice(0, index)) {
    for (const after of windows.slice(index + 1)) {
      const share = (middle - before.middle) / (after.middle - before.middle);
      lowestDb = Math.min(lowestDb, before.db + share * (after.db - before.db));
    }
  }
  return db - lowestDb;
}

/**
 * The frame at which a fade or a gate sets in, or else the end. Decays and noise add up to a level
 * that falls ever more slowly, so a place where it begins to fall faster was made by an editor.
 */
function fadeStart(envelope: Envelope, hz: number, laterLimitDb: number): number {
  let windows = fallingLevels(envelope, hz);
  let end = envelope.powers.length;
  for (let limitDb = proofDb; ; limitDb = laterLimitDb) {
    const excessesDb = windows.map(({ chanceDb }, at) => bulgeDb(windows, at) - 3 * chanceDb);
    const corner = excessesDb.indexOf(Math.max(limitDb, ...excessesDb));
    if (corner < 0) return end;
    end = windows[corner].end;
    windows = windows.slice(0, corner + 1);
  }
}

function cutAt(envelope: Envelope, end: number): Envelope {
  return { ...envelope, powers: envelope.powers.subarray(0, end) };
}

/**
 * Each band's envelope up to any fade. A low band fluctuates too much to show a gentle one, so a
 * fade that all but one of the higher bands show counts for every band. Then each is searched for
 * a fade of its own, as a denoiser leaves.
 */
export function withoutFades(envelopes: ReadonlyMap<number, Envelope>): Map<number, Envelope> {
  const starts = [...envelopes]
    .filter(([hz]) => steadyBandsHz.includes(hz))
    .map(([hz, envelope]) => fadeStart(envelope, hz, traceDb));
  const [, sharedStart = Infinity] = starts.sort((a, b) => b - a);
  return new Map(
    [...envelopes].map(([hz, whole]) => {
      const envelope = cutAt(whole, sharedStart);
      return [hz, cutAt(envelope, fadeStart(envelope, hz, proofDb))];
    }),
  );
}
