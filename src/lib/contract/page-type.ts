import type { z } from 'zod';
import type { ResponseKind, ResponseScale } from '../../../analysis/design/index.ts';
import type { Audio } from '../../../stimuli-gen/audio/index.ts';
import type { Texts } from '../texts/english.ts';
import type { Ending, Screen, SignalSource } from './screen.ts';

/** The keys and list positions that lead to a value in the study file. */
export type Path = readonly PropertyKey[];

/** What a page type may ask of the loader. Paths start at the page. */
export interface PageContext {
  /** Sanitises HTML and links the files that it names. */
  html(markup: string, path: Path): string;
  /** The URL of a file that the page shows, or null if it cannot be served. */
  link(file: string, path: Path): string | null;
  /** The name, made unique among the study's questions. */
  questionName(name: string, path: Path): string;
  /** Tells of something that is no fault, but may come as a surprise. */
  notice(path: Path, message: string): void;
  warn(path: Path, message: string): void;
  refuse(path: Path, message: string): void;
}

export type ScreenPlan<Settings> = Partial<
  Pick<
    Screen<Settings, SignalSource>,
    'reference' | 'stimuli' | 'shuffle' | 'take' | 'alwaysDealt' | 'counterbalance'
  >
> & {
  readonly settings: Settings;
  /** Tells apart the screens of a page that has one for each stimulus. */
  readonly condition?: string;
  readonly showConditionNames?: boolean;
};

export interface PagePlan<Settings> {
  readonly screens: readonly ScreenPlan<Settings>[];
  readonly training?: boolean;
  readonly shuffleScreens?: boolean;
  readonly takeScreens?: number;
  readonly ending?: Ending;
}

/** A saved screen. `conditions` are in the order that the listener had, as is the answer. */
export interface Answered<Settings, Answer> {
  readonly conditions: readonly string[];
  readonly settings: Settings;
  readonly answer: Answer;
}

/** One value of an answer. `slot` is the stimulus that it is about, and `scale` counts from 1. */
export interface GivenValue {
  readonly slot: number;
  readonly value: string | number;
  readonly scale?: number;
  /** The condition that the stimulus was compared with. */
  readonly versus?: string;
}

/** How a page on which sounds are judged yields responses. Exports and analysis follow from it. */
export interface Judging<Settings, Answer> {
  readonly kind: ResponseKind;
  /** As the listener reads them. They must not change once the page has been answered. */
  scales(settings: Settings, texts: Texts): ResponseScale[];
  values(answered: Answered<Settings, Answer>): GivenValue[];
}

/** How a page tests listeners with sounds of its own making. Failing it ends the session. */
export interface ListeningCheck<Settings, Answer> {
  /** As the report calls it: "the headphone check". */
  name(settings: Settings): string;
  /** The names of the screen's stimuli. */
  conditions(settings: Settings): string[];
  /** The samples may depend only on the check's name, the condition and the rate. */
  synthesize(settings: Settings, condition: string, sampleRate: number): Audio;
  passes(answered: Answered<Settings, Answer>): boolean;
  /** Whether the screen is shown only to those who failed the one before it. */
  isRetry(settings: Settings): boolean;
  /** A simulated listener's answer, found from the sounds alone. */
  listen(settings: Settings, sounds: readonly Audio[]): Answer;
}

/** The server's half of a page type. The browser's half is the Page.svelte beside it. */
export interface PageType<Config = unknown, Settings = unknown, Answer = unknown> {
  readonly description: string;
  /** The page's keys, besides those that every page has. */
  readonly schema: z.ZodType<Config> & Pick<z.ZodObject, 'shape'>;
  plan(config: Config, context: PageContext): PagePlan<Settings>;
  answerSchema(settings: Settings, stimulusCount: number): z.ZodType<Answer>;
  /**
   * A simulated listener's answer, given an opinion of each stimulus from 0 to 1. A page that asks
   * several things can have other opinions for each, by its number.
   */
  simulate(
    settings: Settings,
    opinions: readonly number[],
    opinionsOn?: (aspect: number) => readonly number[],
  ): Answer;
  /** Facts about the listener, by question name. */
  aboutListener?(answered: Answered<Settings, Answer>): [name: string, value: string | number][];
  questionNames?(settings: Settings): string[];
  /** Those of the questions whose answer is a list. */
  multipleChoiceNames?(settings: Settings): string[];
  /** On a page that asks for consent: whether this answer gives it. */
  consents?(answer: Answer): boolean;
  readonly judging?: Judging<Settings, Answer>;
  readonly check?: ListeningCheck<Settings, Answer>;
}
