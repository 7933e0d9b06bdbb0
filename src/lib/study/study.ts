import { signalsOf, type Ending, type Screen, type Signal } from '../contract/screen.ts';

/** A study with its audio prepared. The database stores this, so it is a file format. */
export interface Study {
  readonly id: string;
  readonly title: string;
  readonly language: string;
  /** The built-in texts that it is served with. Revisions without it knew only English and German. */
  readonly builtInLanguage?: string;
  /** Interface texts that replace those of the language. */
  readonly texts: Readonly<Record<string, string>>;
  readonly allowPrevious: boolean;
  readonly participantParameters: readonly string[];
  readonly sampleRate: number;
  /** The most channels that any of its sounds has, if that is more than two. */
  readonly channelCount?: number;
  /** The `analysis` block as the user wrote it. */
  readonly plan: Readonly<Record<string, unknown>>;
  readonly screens: readonly Screen[];
  readonly outline: Outline;
  /** Names in the cache folder of the images and other files that the pages link to. */
  readonly linkedFiles: readonly string[];
  readonly ending: Ending;
  /** Nobody new may start once so many listeners have finished. */
  readonly quota?: number;
  readonly oncePerParticipant?: true;
  /** Only a study with a check of some kind has this. */
  readonly screenOut?: ScreenOut;
}

export type RatingLimit = 'referenceBelow' | 'anchorAbove';

/** When a session is ended early, and what its listener gets. Limits are in percent of the scale. */
export interface ScreenOut {
  readonly referenceBelow: number | null;
  readonly anchorAbove: number | null;
  /** The condition that each limit is on, by the key of the screen. */
  readonly conditions: Readonly<Partial<Record<string, Partial<Record<RatingLimit, string>>>>>;
  readonly allowedMisses: number;
  readonly allowedAttentionFailures: number;
  readonly ending: Ending;
}

/** The order of the screens: a screen's key, or a list of which a listener may get a part. */
export type Outline = string | OutlineList;

export interface OutlineList {
  readonly parts: readonly Outline[];
  readonly shuffle: boolean;
  readonly take?: number;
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

/** The open reference, if any, and then the stimuli in the listener's order. */
export function dealtSignals(screen: Screen, step: Step): Signal[] {
  const stimuli = step.conditions.flatMap((condition) =>
    screen.stimuli.filter((signal) => signal.condition === condition),
  );
  return signalsOf({ ...screen, stimuli });
}
