// The Bradley–Terry model: a is preferred to b with the probability 1 / (1 + exp(s_b − s_a)).
import { range, sum } from 'd3';
import { normalUpperTail } from './distributions.ts';
import { tidy } from './sample.ts';
import { tTest, type Estimate } from './t-test.ts';
import { factorise, rowStart, solveWith, type Triangle } from './triangle.ts';

/** One answer about two conditions, which are numbered from 0. */
export interface Duel {
  readonly a: number;
  readonly b: number;
  /** 1 if a was preferred, 0 if b was, and 0.5 for a tie. */
  readonly share: number;
}

/** How often the row's condition was preferred to the column's. */
type Wins = readonly Float64Array[];

/** The model's probability that the row's condition is preferred to the column's, row by row. */
type Chances = Float64Array;

const mostIterations = 200;
/** Along a chain of unanimous pairs, an answer's variance would fall below the rounding error. */
const leastVariance = 1e-9;

/** Sets the chances in the pairs of the `changed` conditions. */
function setChances(chances: Chances, scores: readonly number[], changed = range(scores.length)) {
  for (const a of changed) {
    scores.forEach((score, b) => {
      chances[a * scores.length + b] = 1 / (1 + Math.exp(score - scores[a]));
      chances[b * scores.length + a] = 1 / (1 + Math.exp(scores[a] - score));
    });
  }
  return chances;
}

const chancesAt = (scores: readonly number[]) =>
  setChances(new Float64Array(scores.length ** 2), scores);

function winsIn(duels: readonly Duel[], count: number): Wins {
  const wins = range(count).map(() => new Float64Array(count));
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
 * The Cholesky factor of Fisher's information. Only differences of scores matter, so that alone has
 * no inverse. The 1 added to every entry gives it one, and changes no contrast.
 */
function information(wins: Wins, chances: Chances): Triangle {
  const count = wins.length;
  const matrix = new Float64Array(rowStart(count)).fill(1);
  for (let a = 0; a < count; a++) {
    for (let b = 0; b < a; b++) {
      const variance = chances[a * count + b] * chances[b * count + a];
      const weight = (wins[a][b] + wins[b][a]) * Math.max(leastVariance, variance);
      matrix[rowStart(a) + b] -= weight;
      matrix[rowStart(a) + a] += weight;
      matrix[rowStart(b) + b] += weight;
    }
  }
  factorise(matrix, count);
  return matrix;
}

/** The scores of greatest likelihood, with a mean of zero, by Newton's method. */
function maximise(wins: Wins): number[] {
  let scores = wins.map(() => 0);
  for (let iteration = 0; iteration < mostIterations; iteration++) {
    const chances = chancesAt(scores);
    const gradient = wins.map((row, a) =>
      sum(row, (won, b) => won - (won + wins[b][a]) * chances[a * wins.length + b]),
    );
    const step = solveWith(information(wins, chances), gradient);
    const length = Math.max(...step.map(Math.abs));
    // A long step may overshoot to where the likelihood is flat.
    scores = scores.map((score, a) => score + step[a] / Math.max(1, length));
    if (length < 1e-12) break;
  }
  return scores;
}

/** An answer's pull is how far it would move a contrast from its value at these chances. */
function pulls(listeners: readonly Duel[][], chances: Chances, weights: Float64Array) {
  const byListener: number[] = [];
  let [squares, largest] = [0, 0];
  for (const own of listeners) {
    let total = 0;
    for (const { a, b, share } of own) {
      const pull = (share - chances[a * weights.length + b]) * (weights[a] - weights[b]);
      total += pull;
      squares += pull * pull;
      if (Math.abs(pull) > largest) largest = Math.abs(pull);
    }
    byListener.push(total);
  }
  return { byListener, total: sum(byListener), squares, largest };
}

/**
 * The two-sided p of the listeners' pulls, by a t-test. A few listeners may agree by chance, and
 * so it is never less than if all answers were independent, with a correction for continuity.
 */
function testPulls({ byListener, total, squares, largest }: ReturnType<typeof pulls>): number {
  const excess = Math.abs(total) - largest;
  if (excess < 1e-9) return 1;
  const independent = 2 * normalUpperTail(excess / Math.sqrt(squares));
  // Equal pulls leave t undefined, but their signs can be counted.
  const overListeners = tTest(byListener.map(tidy)).p ?? 2 ** (1 - byListener.length);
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
  const chances = chancesAt(scores);
  const fitted = information(wins, chances);
  const df = listeners.length - 1;

  /** The standard error is clustered by listener, but at least that of independent answers. */
  function estimate(contrast: readonly number[]): Estimate {
    const weights = solveWith(fitted, contrast);
    const independent = sum(contrast, (share, a) => share * weights[a]);
    const squares = sum(pulls(listeners, chances, weights).byListener, (pull) => pull ** 2);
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
      const levelChances = setChances(chances.slice(), level, [a, b]);
      const weights = solveWith(information(given, levelChances), between(a, b));
      const pulled = pulls(listeners, levelChances, weights);
      const { total } = pulled;
      // Pulls that point against the fitted difference support neither direction.
      if (total * (scores[a] - scores[b] - supposed) <= 0) return 1;
      if (supposed === 0) return testPulls(pulled);
      // Unanimous pulls are equal whatever is supposed, so away from zero their spread tells too
      // little. The model's own variance then sets a floor, as in Wilson's interval of a share.
      const variance = weights[a] - weights[b];
      const z = (Math.abs(total) - variance / 2) / Math.sqrt(variance);
      return Math.max(testPulls(pulled), 2 * normalUpperTail(Math.max(0, z)));
    },
  };
}
