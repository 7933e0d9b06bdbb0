// What the server and a listener's browser, or a simulated listener, say to each other.

/** How a listener went about one screen. Lists start with the open reference, if there is one. */
export interface Activity {
  readonly timeMs: number;
  readonly plays: readonly number[];
  readonly listenedMs: readonly number[];
  readonly volume: number;
  /** The rate that the page played at, and that of the sound device. */
  readonly audioRate: number | null;
  readonly deviceRate: number | null;
  readonly failedDownloads: number;
  /** Passes an attention trial for a simulated listener, who cannot understand its instruction. */
  readonly attentive?: boolean;
}

export interface Work<Answer = unknown> {
  readonly answer: Answer;
  readonly comment: string;
  readonly activity: Activity;
}

/** The body of PUT /api/sessions/TOKEN/steps/POSITION. */
export interface Submission extends Work {
  /** The version of the screen that the listener started from, 0 if it was blank. */
  readonly replaces: number;
}

export interface StepView<Settings = unknown> {
  readonly kind: 'step';
  readonly position: number;
  readonly stepCount: number;
  /** As the listener counts them, from 1. A second attempt has the number of the first. */
  readonly page: number;
  readonly pages: number;
  readonly type: string;
  readonly title: string;
  readonly content: string;
  readonly isTrial: boolean;
  readonly training: boolean;
  readonly settings: Settings;
  readonly sampleRate: number;
  /** How many outputs the sound device needs for the study, if that is more than two. */
  readonly channelCount?: number;
  readonly hasReference: boolean;
  /** The open reference, if any, and then the stimuli. */
  readonly audioUrls: readonly string[];
  readonly nextAudioUrls: readonly string[];
  /** One for each stimulus: its number, unless the study shows condition names. */
  readonly labels: readonly string[];
  readonly canGoBack: boolean;
  /** As last set, or null before the first sound. */
  readonly volume: number | null;
  readonly version: number;
  readonly saved: Work | null;
}

export interface ResultRow {
  readonly trial: string;
  readonly condition: string;
  readonly answer: string;
}

export interface EndView {
  readonly kind: 'end';
  /** Whether a failed check ended the session. The listener is not told which. */
  readonly screenedOut: boolean;
  readonly message: string;
  readonly completionCode: string;
  readonly redirect: string;
  readonly results: readonly ResultRow[];
}

export type View = StepView | EndView;

/** Why a request failed. The last three causes are temporary, so such a request is sent again. */
export type FailureCode =
  | 'unknown-session'
  | 'outdated'
  | 'closed'
  | 'full'
  | 'no-participant'
  | 'taken-part'
  | 'invalid'
  | 'too-large'
  | 'conflict'
  | 'too-many-sessions'
  | 'disk-full'
  | 'server-fault';

export interface Failure {
  readonly error: FailureCode;
  readonly message: string;
}

/** Marks our replies. A proxy or a Wi-Fi login page may answer in our place, even with status 200. */
export const apiHeader = 'colorless-api';

export function stepUrl(token: string, position: number | 'current'): string {
  return `/api/sessions/${token}/steps/${position}`;
}

export function parsePosition(text: string | null): number | undefined {
  return /^\d{1,9}$/.test(text ?? '') ? Number(text) : undefined;
}
