import { feedbackOperations } from '../network/feedback/index.ts';
import type { Network } from '../network/network.ts';

const perLine = { gains: 2, delay: 2, attenuationFilter: 44 };

/** Multiply-and-add operations with an octave equaliser on each line, as Table 2 counts them. */
export function operationsPerSample({ delays, feedback }: Network): number {
  const { gains, delay, attenuationFilter } = perLine;
  return delays.length * (gains + delay + attenuationFilter) + feedbackOperations(feedback);
}
