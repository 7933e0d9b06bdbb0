import type { Listener, Response } from './responses.ts';

/** A system is anything under test, as opposed to the hidden reference and the anchors. */
export const roles = ['reference', 'system', 'mid anchor', 'low anchor'] as const;
export type Role = (typeof roles)[number];

/** What listeners answered on: a range of numbers or a list of values, and the words they read. */
export interface ResponseScale {
  readonly min?: number;
  readonly max?: number;
  readonly values?: readonly string[];
  readonly labels?: readonly string[];
  /** What the scale asks about. Trials that name the same attribute ask the same question. */
  readonly attribute?: string;
  /** The answer for a sound like the reference, on a scale that runs both ways from there. */
  readonly centre?: number;
  /** Set where the hidden reference need not belong at the top, so that it screens nobody. */
  readonly unscreened?: boolean;
}

export interface TrialDesign {
  readonly name: string;
  readonly training: boolean;
  /** An attention trial never counts, whatever the plan says. */
  readonly attention?: boolean;
  /** The rated conditions that are not systems. */
  readonly roles: readonly { readonly condition: string; readonly role: Role }[];
  /** By their number on the page, from 1. A foreign file does not hold their wording. */
  readonly scales: Readonly<Record<number, ResponseScale | undefined>>;
}

/** What the reader of the report must be told. Each step of the analysis adds its own. */
export interface Remarks {
  /** What was inferred or left out. */
  readonly notes: string[];
  /** What may make the results mislead. */
  readonly warnings: string[];
}

/** All that the analysis is given. It infers nothing: a plan may overrule what is stated here. */
export interface Dataset {
  readonly title?: string;
  readonly listeners: readonly Listener[];
  readonly responses: readonly Response[];
  /** One for each trial in the responses. */
  readonly trials: readonly TrialDesign[];
  /** Listeners from files without ids, who may be the same people as others. */
  readonly unidentified?: readonly string[];
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}
