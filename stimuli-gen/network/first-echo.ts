import { feedbackCascade, isInputFirst } from './feedback/index.ts';
import type { Network } from './network.ts';

/** The shortest way from the input to the output. A diffuser passes a little of its input at once. */
export function firstEchoSamples({ delays, feedback }: Network): number {
  const stages = isInputFirst(feedback) ? feedbackCascade(feedback).delays : [delays];
  return stages.reduce((sum, stage) => sum + Math.min(...stage), 0);
}
