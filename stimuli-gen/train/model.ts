import type { Network } from '../network/network.ts';
import { createRandom } from '../random.ts';
import { trainableFeedback } from './feedback/index.ts';
import type { TrainedLoop } from './feedback/trainable.ts';
import { createKernelLoss } from './kernel/kernel-loss.ts';
import type { Run } from './objective.ts';

/** The paper's gain per sample, a T60 of 1.44 s at 48 kHz. */
export const paperGamma = 0.9999;
const levelBins = 48_000;

/** A network under training. Its three arrays each hold b, then c, then the feedback's part. */
export interface Model {
  readonly delays: readonly number[];
  readonly loop: TrainedLoop;
  /** What the optimizer moves. */
  readonly weights: Float64Array;
  /** What the network is made of, as of the last `forward`. */
  readonly coefficients: Float64Array;
  readonly gradient: Float64Array;
  /** Brings the coefficients up to date with the weights, and returns the sparsity loss. */
  forward(): number;
  /** Turns `gradient` from the coefficients' into the weights', adding the sparsity term's. */
  backward(sparsityWeight: number): void;
  /** Scales b and c alike, so that the mean of |H|² is 1. */
  levelGains(): void;
  toNetwork(): Network;
}

/**
 * The starting point of section 3.4, with its gains levelled. It depends on nothing but these
 * settings, so objectives that use it start alike.
 */
export function drawModel(
  { feedback: type, delays: asked, sampleRate, seed }: Omit<Run, 'epochs'>,
  gamma = paperGamma,
): Model {
  const size = asked.length;
  const gainCount = 2 * size;
  const random = createRandom(seed, 'start', type, size);
  const gains = Array.from({ length: gainCount }, () => random.normal() / Math.sqrt(size));
  const feedback = trainableFeedback[type](asked, random);
  const delays = feedback.delays ?? asked;
  const weights = Float64Array.from([...gains, ...feedback.initialWeights]);
  const coefficients = new Float64Array(weights.length);
  const gradient = new Float64Array(weights.length);
  const [feedbackWeights, feedbackCoefficients, feedbackGradient] = [
    weights,
    coefficients,
    gradient,
  ].map((all) => all.subarray(gainCount));

  function forward(): number {
    for (let i = 0; i < gainCount; i++) coefficients[i] = weights[i];
    return feedback.forward(feedbackWeights, feedbackCoefficients);
  }

  function levelGains(): void {
    forward();
    const evaluate = createKernelLoss({ delays, loop: feedback.loop, gamma, bins: levelBins });
    const everyBin = new Int32Array(levelBins).map((_, bin) => bin);
    const { meanPower } = evaluate(coefficients, everyBin);
    for (let i = 0; i < gainCount; i++) weights[i] /= Math.sqrt(Math.sqrt(meanPower));
    forward();
  }

  levelGains();
  return {
    delays,
    loop: feedback.loop,
    weights,
    coefficients,
    gradient,
    forward,
    levelGains,
    backward: (sparsityWeight) => feedback.backward(feedbackGradient, sparsityWeight),
    toNetwork() {
      forward();
      return {
        sampleRate,
        delays,
        inputGains: [...coefficients.subarray(0, size)],
        outputGains: [...coefficients.subarray(size, gainCount)],
        feedback: feedback.toFeedback(feedbackCoefficients),
      };
    },
  };
}
