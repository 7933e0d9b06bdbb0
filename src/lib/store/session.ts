import type { Work } from '../contract/protocol.ts';
import type { Step, Study } from '../study/study.ts';

export interface Saved extends Work {
  readonly version: number;
  readonly savedAt: string;
  readonly browser: string;
}

export interface Session {
  readonly id: string;
  readonly token: string;
  readonly revision: number;
  /** The study as it was when the session began. */
  readonly study: Study;
  readonly participant: string;
  readonly simulated: boolean;
  readonly startedAt: string;
  /** When it ended, be that with its last step or with a failed check. */
  readonly finishedAt: string | null;
  /** What the listener did that ended it early, such as "failed an attention trial". */
  readonly screenedOut: string | null;
  readonly steps: readonly Step[];
  /** The newest submission of each step. Steps are saved in order, so its length is the next one. */
  readonly saved: readonly Saved[];
}

export interface SessionProgress extends Pick<Session, 'study' | 'steps'> {
  /** The position of the first step that is not saved. */
  readonly next: number;
}
