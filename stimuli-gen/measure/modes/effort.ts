import { feedbackCascade } from '../../network/feedback/index.ts';
import type { Network } from '../../network/network.ts';

/** The number of poles: the sum of all delays, those of the feedback included. */
export function systemOrder({ delays, feedback }: Network): number {
  return [delays, ...feedbackCascade(feedback).delays].flat().reduce((sum, delay) => sum + delay);
}

/**
 * Roughly how long one mode takes to find. It is a formula rather than a clock, so that what is
 * measured does not depend on the machine.
 */
export function secondsPerMode({ delays: { length: size }, feedback }: Network): number {
  const stages = feedbackCascade(feedback).matrices.length;
  return 1.2e-8 * (size ** 3 * (1.5 * stages - 0.5) + 300 * size * stages + 2000);
}
