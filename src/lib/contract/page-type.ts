import type { z } from 'zod';
import type { Responses } from '../../../analysis/design/index.ts';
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
  warn(path: Path, message: string): void;
  refuse(path: Path, message: string): void;
}

export type ScreenPlan<Settings> = Partial<
  Pick<Screen<Settings, SignalSource>, 'reference' | 'stimuli' | 'shuffle' | 'take'>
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
  readonly listener: string;
  readonly trial: string;
  readonly conditions: readonly string[];
  readonly settings: Settings;
  readonly answer: Answer;
  readonly comment: string;
  readonly timeMs: number;
}

export type Cell = string | number;

/** One value of an answer. `slot` is the stimulus that it is about. */
export interface Entry {
  readonly slot: number;
  readonly value: Cell;
  readonly scale?: number;
}

/** What a page on which sounds are judged has besides. */
export interface Judging<Settings, Answer> {
  /** The settings that must not change once a listener has answered, by a name for messages. */
  meaning(settings: Settings): Record<string, unknown>;
  entries(answered: Answered<Settings, Answer>): Entry[];
  responses(answered: Answered<Settings, Answer>): Partial<Responses>;
  /** The values of each scale from first to last, which the results files do not show. */
  likertScales?(settings: Settings): string[][];
  /** webMUSHRA's file for this page type, and its columns after the questionnaire's. */
  readonly csvFile: string;
  csvColumns(everySettings: readonly Settings[]): string[];
  csvRows(answered: Answered<Settings, Answer>, columnCount: number): Cell[][];
}

/** The server's half of a page type. The browser's half is the Page.svelte beside it. */
export interface PageType<Config = unknown, Settings = unknown, Answer = unknown> {
  readonly description: string;
  /** The page's keys, besides those that every page has. */
  readonly schema: z.ZodType<Config> & Pick<z.ZodObject, 'shape'>;
  plan(config: Config, context: PageContext): PagePlan<Settings>;
  answerSchema(settings: Settings, stimulusCount: number): z.ZodType<Answer>;
  /** A simulated listener's answer, given an opinion of each stimulus from 0 to 1. */
  simulate(settings: Settings, opinions: readonly number[]): Answer;
  /** Facts about the listener, by question name. */
  aboutListener?(answered: Answered<Settings, Answer>): [name: string, value: Cell][];
  questionNames?(settings: Settings): string[];
  readonly judging?: Judging<Settings, Answer>;
}
