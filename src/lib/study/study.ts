/** A study with its audio prepared. The database stores this, so it is a file format. */
export interface Study {
  readonly id: string;
  readonly title: string;
  readonly language: string;
  /** Interface texts that replace those of the language. */
  readonly texts: Readonly<Record<string, string>>;
  readonly allowPrevious: boolean;
  readonly participantParameters: readonly string[];
  readonly sampleRate: number;
  /** The `analysis` block as the user wrote it. */
  readonly plan: Readonly<Record<string, unknown>>;
  readonly screens: readonly Screen[];
  readonly outline: Outline;
  /** Names in the cache folder of the images and other files that the pages link to. */
  readonly linkedFiles: readonly string[];
  readonly ending: Ending;
}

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
  readonly showConditionNames: boolean;
  /** Sent to the browser as it is, so it must name no condition or file. */
  readonly settings: Settings;
}

/** A sound as the study file names it. */
export interface SignalSource {
  readonly condition: string;
  readonly file: string;
  readonly lowPassHz?: 3500 | 7000;
}

export interface Signal extends SignalSource {
  /** Of the file that is played, which has this name in the cache folder. */
  readonly sha256: string;
  /** Of the source file's samples. */
  readonly sourceSha256: string;
  readonly gainDb: number;
  readonly seconds: number;
}

/** The order of the screens: a screen's key, or a list of which a listener may get a part. */
export type Outline = string | OutlineList;

export interface OutlineList {
  readonly parts: readonly Outline[];
  readonly shuffle: boolean;
  readonly take?: number;
}

/** What a listener gets once every page is saved. */
export interface Ending {
  /** Sanitised HTML. */
  readonly message?: string;
  readonly showResults?: boolean;
  readonly completionCode?: string;
  readonly redirect?: string;
}

/** One screen as it was dealt to a listener, with its conditions from left to right. */
export interface Step {
  readonly screenKey: string;
  readonly conditions: readonly string[];
}

export function cachedName({ sha256 }: Signal): string {
  return `${sha256}.wav`;
}

export function findScreen(study: Study, key: string): Screen {
  const screen = study.screens.find((candidate) => candidate.key === key);
  if (!screen) throw new Error(`The study has no screen ${key}.`);
  return screen;
}

export function signalsOf<Sound>(screen: Screen<unknown, Sound>): Sound[] {
  return screen.reference ? [screen.reference, ...screen.stimuli] : [...screen.stimuli];
}

/** The open reference, if any, and then the stimuli in the listener's order. */
export function dealtSignals(screen: Screen, step: Step): Signal[] {
  const stimuli = step.conditions.flatMap((condition) =>
    screen.stimuli.filter((signal) => signal.condition === condition),
  );
  return signalsOf({ ...screen, stimuli });
}
