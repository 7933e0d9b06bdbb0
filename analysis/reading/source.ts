import type { Dataset, TrialDesign } from '../design/dataset.ts';
import type { Plan } from '../design/plan.ts';
import type { Listener, Response } from '../design/responses.ts';

/** What one table or database holds, or several together: a dataset whose design may have gaps. */
export interface Source extends Omit<Dataset, 'trials' | 'warnings'> {
  /** The trials whose design is stated. */
  readonly trials?: readonly TrialDesign[];
  /** The trials that a foreign table marks as training, if it has such a column. */
  readonly training?: readonly string[];
  /** True when the file has no ids, and its listeners were numbered in order. */
  readonly numbered?: boolean;
  /** True when, besides, they may be the same people as those of another file. */
  readonly anonymous?: boolean;
  /** How the other files of a webMUSHRA test can recognise this one's listeners. */
  readonly sessions?: {
    readonly hasUuids: boolean;
    /** Each listener's answers as one text, in the file's order. It is `unique` if it holds an id. */
    readonly signatures: readonly { id: string; text: string; unique: boolean }[];
  };
  readonly warnings?: readonly string[];
  /** The plan that came with a hosted study. */
  readonly plan?: Plan;
  /** A hosted study's responses wait here until it is known which of them another source repeats. */
  readonly hosted?: HostedStudy;
}

export interface NamedSource extends Source {
  readonly name: string;
}

export interface HostedStudy {
  readonly pages: readonly SavedPage[];
  /** A text by which the copies of one database sort from the oldest to the newest. */
  readonly asOf: string;
  readonly sessionsWithoutRatings: readonly string[];
  /** The sessions that a check ended before their first rating. */
  readonly screenedOut?: readonly Listener[];
  readonly simulatedLeftOut: boolean;
}

/** One screen as a listener saved it. */
export interface SavedPage {
  readonly session: Listener;
  readonly number: number;
  readonly timesSaved: number;
  readonly savedAt: string;
  readonly revision: string;
  readonly pageType: string;
  readonly trial: TrialDesign;
  readonly responses: readonly Response[];
  /** What each answered condition sounded like. Exports of the first format have no `presentation`. */
  readonly sounds: readonly { condition: string; audio: string; presentation: string }[];
}
