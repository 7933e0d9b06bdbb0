import { createRandom } from '../../../random.ts';
import { createAdam } from '../../adam.ts';
import { paperGamma, type Model } from '../../model.ts';
import type { Run } from '../../objective.ts';
import { createModalLoss, type ModalLoss, type ModalTerms } from './modal-loss.ts';

/** A point of the search. */
export interface Candidate extends ModalTerms {
  readonly weights: Float64Array;
  readonly sparsity: number;
  /** What the cap costs here: the Lagrange multiplier that the next descent starts from. */
  readonly multiplier: number;
}

export interface Descent {
  readonly steps: number;
  /** The rate of the first step. Later ones fall along a cosine. */
  readonly learningRate: number;
  /** Added to the cap at first and gone by half-way, since sparse matrices change shape easily. */
  readonly slack: number;
}

const bins = 480_000;
const modesPerStep = 256;
const modesPerJudgement = 4096;
const binPoolSize = 2 ** 16;
/** The augmented Lagrangian's two gains on sparsity beyond the cap. */
const multiplierRate = 8;
const penalty = 200;
const maxPushes = 60;

/** Moves weights under the cap on sparsity. It works in `model`, whose weights it overwrites. */
export function createSearch(model: Model, { delays, seed }: Run, cap: number) {
  const size = delays.length;
  const { weights, coefficients, gradient } = model;
  const problem = { delays, loop: model.loop, gamma: paperGamma, bins };
  const stepLoss = createModalLoss(problem, modesPerStep);
  const judge = createModalLoss(problem, modesPerJudgement);
  const random = createRandom(seed, 'modal', 'bins');
  const pool = new Int32Array(binPoolSize).map(() => random.integer(1, bins - 1));

  function drawBatch({ batchSize }: ModalLoss): Int32Array {
    const first = random.integer(0, binPoolSize - batchSize);
    return pool.subarray(first, first + batchSize);
  }
  // All candidates are judged on the same bins, so chance favours none.
  const judgingBatch = drawBatch(judge);

  function assess(multiplier: number): Candidate {
    const sparsity = model.forward();
    const terms = judge.evaluate(coefficients, judgingBatch);
    return { ...terms, weights: weights.slice(), sparsity, multiplier };
  }

  /** Keeps b and c of unit length, so that a step of Adam means the same throughout. */
  function normaliseGains(): void {
    for (const gains of [weights.subarray(0, size), weights.subarray(size, 2 * size)]) {
      const length = Math.hypot(...gains);
      for (let i = 0; i < size; i++) gains[i] /= length;
    }
  }

  /** Newton steps on the sparsity alone remove what excess the descent has left. */
  function pushUnderCap(): void {
    for (let push = 0; push < maxPushes; push++) {
      const sparsity = model.forward();
      if (sparsity <= cap) return;
      gradient.fill(0);
      model.backward(1);
      const slope = Math.hypot(...gradient);
      const distance = Math.min(0.05, (sparsity - cap * (1 - 1e-6)) / slope);
      for (let i = 0; i < weights.length; i++) weights[i] -= (distance * gradient[i]) / slope;
    }
  }

  return {
    /** Judges these weights without moving them. */
    assess(from: Float64Array): Candidate {
      weights.set(from);
      return assess(0);
    },

    descend(from: Pick<Candidate, 'weights' | 'multiplier'>, descent: Descent): Candidate {
      weights.set(from.weights);
      let { multiplier } = from;
      const move = createAdam(weights);
      for (let step = 0; step < descent.steps; step++) {
        const progress = step / descent.steps;
        normaliseGains();
        const excess = model.forward() - cap - descent.slack * Math.max(0, 1 - 2 * progress);
        stepLoss.evaluate(coefficients, drawBatch(stepLoss), gradient);
        multiplier = Math.max(0, multiplier + multiplierRate * excess);
        model.backward(Math.max(0, multiplier + penalty * excess));
        move(gradient, descent.learningRate * (0.51 + 0.49 * Math.cos(Math.PI * progress)));
      }
      pushUnderCap();
      return assess(multiplier);
    },
  };
}
