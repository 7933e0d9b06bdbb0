import type { TrainingSettings } from '../settings.ts';
import type { TrainingVerdict } from '../verdict.ts';

/** The callbacks take a run's place in the list. */
export interface Supervision {
  readonly jobs: number;
  onEpoch(run: number): void;
  onVerdict(run: number, verdict: TrainingVerdict): void;
}

export type Engine = (runs: readonly TrainingSettings[], supervision: Supervision) => Promise<void>;
