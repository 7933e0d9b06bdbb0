import type { MessagePort } from 'node:worker_threads';
import type { Outcome } from './objective.ts';
import { objectives } from './objectives/index.ts';
import type { TrainingSettings } from './settings.ts';

export interface Task {
  readonly settings: TrainingSettings;
  /** Gets a message after each epoch. */
  readonly port: MessagePort;
}

export default function train({ settings, port }: Task): Outcome {
  return objectives[settings.objective].train(settings, () => port.postMessage(null));
}
