import type { Feedback, Network } from '../network/network.ts';

export type FeedbackType = Feedback['type'];

/** What every objective is told. */
export interface Run {
  readonly feedback: FeedbackType;
  readonly delays: readonly number[];
  readonly sampleRate: number;
  readonly seed: number;
  /** Zero leaves the network as it starts. */
  readonly epochs: number;
}

/** Settings that only some objectives have. */
export interface Tuning {
  /** The gain per sample γ at which the response is evaluated. */
  readonly gamma: number;
  /** Frequency points on [0, π), M in equation 10. */
  readonly bins: number;
  readonly batchSize: number;
  readonly learningRate: number;
  /** α in equation 16. */
  readonly sparsityWeight: number;
  readonly maxSparsity: number;
}

/** Named curves. Entry 0 is the starting network's loss, entry e the loss after epoch e. */
export interface Losses {
  readonly total: readonly number[];
  readonly [term: string]: readonly number[];
}

/** The curve of each named term, and of the total, from the best network after each epoch. */
export function lossCurves<Term extends string>(
  history: readonly Readonly<Record<Term | 'total', number>>[],
  terms: readonly Term[],
): Losses {
  const curve = (term: Term | 'total') => history.map((candidate) => candidate[term]);
  return { total: curve('total'), ...Object.fromEntries(terms.map((term) => [term, curve(term)])) };
}

export interface Outcome {
  readonly start: Network;
  readonly network: Network;
  readonly losses: Losses;
}

/** A way to train. It owns its whole loop, and draws only from `createRandom(seed, …)`. */
export interface Objective<Own extends Partial<Tuning> = Partial<Tuning>> {
  /** Its name in tables, as "DiffFDN-O", for each type of feedback that it can train. */
  readonly labels: Partial<Record<FeedbackType, string>>;
  /** The settings left out here are refused if given, and are not recorded. */
  defaults(feedback: FeedbackType): Own & Pick<Run, 'epochs'>;
  /** Calls `onEpoch` after each epoch. */
  train(settings: Run & Own, onEpoch: () => void): Outcome;
  /** Trains runs that differ only in their seed as one TensorFlow.js batch. */
  trainWithTfjs?(runs: readonly (Run & Own)[], onEpoch: () => void): Promise<Outcome[]>;
}
