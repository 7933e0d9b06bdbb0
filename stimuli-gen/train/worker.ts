import type { MessagePort } from 'node:worker_threads';
import type { TrainingSettings } from './settings.ts';
import { attempt, type Verdict } from './verdict.ts';

export interface Task {
  readonly settings: TrainingSettings;
  /** Gets a message after each epoch. */
  readonly port: MessagePort;
}

export default function train({ settings, port }: Task): Verdict {
  return attempt(settings, () => port.postMessage(null));
}
