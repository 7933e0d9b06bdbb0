// The Bradley–Terry model: a is preferred to b with the probability 1 / (1 + exp(s_b − s_a)).
import { max, range, sum } from 'd3';
import { inverse, Matrix, solve } from 'ml-matrix';
import { normalUpperTail } from './distributions.ts';
import { tidy } from './sample.ts';
import { tTest, type Estimate } from './t-test.ts';

/** One answer about two conditions, which are numbered from 0. */
export interface Duel {
  readonly a: number;
  readonly b: number;
  /** 1 if a was preferred, 0 if b was, and 0.5 for a tie. */
  readonly share: number;
}

/** How often the row's condition was preferred to the column's. */
type Wins = readonly (readonly number[])[];

const mostIterations = 200;

const chanceOf = (scores: readonly number[], a: number, b: number) =>
  1 / (1 + Math.exp(scores[b] - scores[a]));

function winsIn(duels: readonly Duel[], count: number): Wins {
  const wins = range(count).map(() => range(count).map(() => 0));
  for (const { a, b, share } of duels) {
    wins[a][b] += share;
    wins[b][a] += 1 - share;
  }
  return wins;
}

/** Whether links lead from the first condition to every other. */
function reachesAll(count: number, links: (from: number, to: number) => boolean): boolean {
  const reached = new Set([0]);
  for (const from of reached) for (const to of range(count)) if (links(from, to)) reached.add(to);
  return reached.size === count;
}

/**
 * Fisher's information. Only differences of scores matter, so that alone has no inverse. The 1
 * added to every entry gives it one, and changes no contrast.
 */
function information(wins: Wins, scores: readonly number[]): Matrix {
  const weight = (a: number, b: number) =>
    (wins[a][b] + wins[b][a]) * chanceOf(scores, a, b) * chanceOf(scores, b, a);
  return new Matrix(
    wins.map((row, a) =>
      row.map((_, b) => 1 + (a === b ? sum(row.keys(), (c) => weight(a, c)) : -weight(a, b))),
    ),
  );
}

/** The scores of greatest likelihood, with a mean of zero, by Newton's method. */
function maximise(wins: Wins): number[] {
  let scores = wins.map(() => 0);
  for (let iteration = 0; iteration < mostIterations; iteration++) {
    const gradient = wins.map((row, a) =>
      sum(row, (won, b) => won - (won + wins[b][a]) * chanceOf(scores, a, b)),
    );
    const step = solve(information(wins, scores), Matrix.columnVector(gradient)).to1DArray();
    const length = Math.max(...step.map(Math.abs));
    // A long step may overshoot to where the likelihood is flat.
    scores = scores.map((score, a) => score + step[a] / Math.max(1, length));
    if (length < 1e-12) break;
  }
  return scores;
}

/** How far each answer of each listener would move a contrast from its value at these scores. */
function pulls(listeners: readonly Duel[][], scores: readonly number[], weights: number[]) {
  return listeners.map((own) =>
    own.map(({ a, b, share }) => (share - chanceOf(scores, a, b)) * (weights[a] - weights[b])),
  );
}

/**
 * The two-sided p of the listeners' pulls, by a t-test. A few listeners may agree by chance, and
 * so it is never less than if all answers were independent, with a correction for continuity.
 */
function testPulls(byListener: readonly number[][]): number {
  const all = byListener.flat();
  const excess = Math.abs(sum(all)) - (max(all, Math.abs) ?? 0);
  if (excess < 1e-9) return 1;
  const independent = 2 * normalUpperTail(excess / Math.sqrt(sum(all, (pull) => pull ** 2)));
  // Equal pulls leave t undefined, but their signs can be counted.
  const overListeners =
    tTest(byListener.map((own) => tidy(sum(own)))).p ?? 2 ** (1 - byListener.length);
  return Math.max(independent, overListeners);
}

/** Fits the model to each listener's answers. Null if some conditions are not linked by any pairs. */
export function fitBradleyTerry(listeners: readonly Duel[][], count: number) {
  const given = winsIn(listeners.flat(), count);
  const haveMet = (a: number, b: number) => given[a][b] + given[b][a] > 0;
  if (!reachesAll(count, haveMet)) return null;

  // If some conditions never lose to the rest, no finite scores fit best (Ford, 1957). One
  // imaginary tie for each condition, spread over its possible opponents, then bounds them.
  const regularised =
    !reachesAll(count, (a, b) => given[a][b] > 0) || !reachesAll(count, (a, b) => given[b][a] > 0);
  const added = regularised ? 0.5 / (count - 1) : 0;
  const wins = given.map((row, a) => row.map((won, b) => (haveMet(a, b) ? won + added : 0)));
  const scores = maximise(wins);
  const covariance = inverse(information(wins, scores));
  const df = listeners.length - 1;

  /** The standard error is clustered by listener, but at least that of independent answers. */
  function estimate(contrast: readonly number[]): Estimate {
    const weights = covariance.mmul(Matrix.columnVector([...contrast])).to1DArray();
    const independent = sum(contrast, (share, a) => share * weights[a]);
    const squares = sum(pulls(listeners, scores, weights), (own) => sum(own) ** 2);
    const clustered = df > 0 ? (squares * listeners.length) / df : 0;
    const value = sum(contrast, (share, a) => share * scores[a]);
    return { value, standardError: Math.sqrt(Math.max(clustered, independent)), df };
  }

  const between = (a: number, b: number) =>
    range(count).map((c) => Number(c === a) - Number(c === b));
  return {
    regularised,
    /** In log-odds from the mean of all conditions. */
    score: (a: number) => estimate(range(count).map((c) => Number(c === a) - 1 / count)),
    difference: (a: number, b: number) => estimate(between(a, b)),
    /**
     * The p of a score test, which looks at the answers from where a − b is `supposed`. A test by
     * the standard error would lose its power as a preference nears unanimity.
     */
    test(a: number, b: number, supposed = 0): number {
      const middle = (scores[a] + scores[b]) / 2;
      const level = scores.with(a, middle + supposed / 2).with(b, middle - supposed / 2);
      const contrast = Matrix.columnVector(between(a, b));
      const weights = solve(information(given, level), contrast).to1DArray();
      const byListener = pulls(listeners, level, weights);
      const total = sum(byListener.flat());
      // Pulls that point against the fitted difference support neither direction.
      if (total * (scores[a] - scores[b] - supposed) <= 0) return 1;
      if (supposed === 0) return testPulls(byListener);
      // Unanimous pulls are equal whatever is supposed, so away from zero their spread tells too
      // little. The model's own variance then sets a floor, as in Wilson's interval of a share.
      const variance = weights[a] - weights[b];
      const z = (Math.abs(total) - variance / 2) / Math.sqrt(variance);
      return Math.max(testPulls(byListener), 2 * normalUpperTail(Math.max(0, z)));
    },
  };
}
