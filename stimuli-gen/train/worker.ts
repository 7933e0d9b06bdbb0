import type { MessagePort } from 'node:worker_threads';
import type { TrainingSettings } from './settings.ts';
import { attempt, type TrainingVerdict } from './verdict.ts';

export interface TrainingTask {
  readonly settings: TrainingSettings;
  /** Gets a message after each epoch. */
  readonly port: MessagePort;
}

export default function train({ settings, port }: TrainingTask): TrainingVerdict {
  return attempt(settings, () => port.postMessage(null));
}
