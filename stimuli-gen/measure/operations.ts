import { feedbackOperations } from '../network/feedback/index.ts';
import type { Network } from '../network/network.ts';
import { systemOrder } from './modes/effort.ts';

const perLine = { gains: 2, delay: 2, attenuationFilter: 44 };
/** An allpass section multiplies by its gain twice, and by its loss. */
const perAllpass = 3 + perLine.delay;

/** Multiply-and-add operations with an octave equaliser on each line, as Table 2 counts them. */
export function operationsPerSample({ delays, feedback, diffuser = [] }: Network): number {
  const { gains, delay, attenuationFilter } = perLine;
  const lines = delays.length * (gains + delay + attenuationFilter);
  return lines + feedbackOperations(feedback) + diffuser.length * perAllpass;
}

/** The samples that all delays hold: the lines', the feedback's and the diffuser's. */
export function delayMemorySamples(network: Network): number {
  return (network.diffuser ?? []).reduce((sum, { delay }) => sum + delay, systemOrder(network));
}
