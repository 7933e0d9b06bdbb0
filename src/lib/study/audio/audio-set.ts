import type { AnchorCutoffHz } from '../../../../stimuli-gen/audio/index.ts';

export interface AudioRequest {
  /** An absolute path. */
  readonly file: string;
  /** The path as the user wrote it, for messages. */
  readonly label: string;
  /** Makes the signal an anchor of `file`. */
  readonly lowPassHz?: AnchorCutoffHz;
}

/** The signals that a listener compares on one page. */
export interface AudioSet {
  readonly signals: readonly AudioRequest[];
  readonly equalLengths: boolean;
}

export interface PreparedSignal {
  /** The hash of the prepared file, which is `${cacheFolder}/${sha256}.wav`. */
  readonly sha256: string;
  /** The hash of the source's rate and samples, so that tags and containers do not count. */
  readonly sourceSha256: string;
  readonly gainDb: number;
  readonly seconds: number;
}

export interface AudioProblem {
  /** The index of the set. */
  readonly set: number;
  /** The signal's label, which the message does not repeat. */
  readonly file?: string;
  readonly severity: 'error' | 'warning' | 'notice';
  /** In lower case, to follow a place and a colon. */
  readonly message: string;
}

export type ReportAudioProblem = (
  severity: AudioProblem['severity'],
  message: string,
  signal?: AudioRequest,
) => void;
