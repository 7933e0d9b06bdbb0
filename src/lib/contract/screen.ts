// What page types make of a study file. The database stores these, so they are a file format.

/** What a listener sees at one time. Most pages are one screen; some have one for each stimulus. */
export interface Screen<Settings = unknown, Sound = Signal> {
  readonly key: string;
  readonly type: string;
  readonly pageId: string;
  readonly title: string;
  /** Sanitised HTML. */
  readonly content: string;
  readonly training: boolean;
  /** The open reference. */
  readonly reference: Sound | null;
  readonly stimuli: readonly Sound[];
  readonly shuffle: boolean;
  /** Each listener gets only this many of the stimuli. */
  readonly take?: number;
  /** Conditions that every listener gets on top of those, such as the hidden reference. */
  readonly alwaysDealt?: readonly string[];
  /** A pair is dealt in the order that fewer listeners have had so far. */
  readonly counterbalance?: boolean;
  readonly showConditionNames: boolean;
  /** Sent to the browser as it is, so it must name no condition or file. */
  readonly settings: Settings;
  /** The right answers of an attention trial. Listeners are not told that it is one. */
  readonly expected?: readonly Expectation[];
}

/** What an attentive listener gives a condition: one value, or any number in a range. */
export interface Expectation {
  readonly condition: string;
  readonly value?: string;
  readonly min?: number;
  readonly max?: number;
}

/** A sound as the study file names it. */
export interface SignalSource {
  readonly condition: string;
  readonly file: string;
  readonly lowPassHz?: 3500 | 7000;
  /** Set on a stimulus that is called "reference" but is not the hidden reference. */
  readonly isSystem?: true;
}

export interface Signal extends SignalSource {
  /** The hash of the file that is played, which is also its name in the cache folder. */
  readonly sha256: string;
  /** The hash of the source file's samples. */
  readonly sourceSha256: string;
  readonly gainDb: number;
  readonly seconds: number;
}

/** What a listener gets once every page is saved. */
export interface Ending {
  /** Sanitised HTML. */
  readonly message?: string;
  readonly showResults?: boolean;
  readonly completionCode?: string;
  readonly redirect?: string;
}

/** How many stimuli one listener gets. */
export function stimuliDealt({ stimuli, take = Infinity, alwaysDealt = [] }: Screen): number {
  return Math.min(stimuli.length, take + alwaysDealt.length);
}

export function signalsOf<Sound>(screen: Screen<unknown, Sound>): Sound[] {
  return screen.reference ? [screen.reference, ...screen.stimuli] : [...screen.stimuli];
}
