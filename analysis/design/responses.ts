/** Somebody who answered. In a hosted study each session is one, until `formPanel` joins them. */
export interface Listener {
  readonly id: string;
  /** Questionnaire answers by question name. */
  readonly answers: Readonly<Record<string, string>>;
  /** False when the source knows that the session stopped early. */
  readonly finished?: boolean;
  readonly simulated?: boolean;
  /** The id in the link that the listener came by, such as a crowd worker's. */
  readonly participant?: string;
  /** The consent pages on which the listener did not tick the box. */
  readonly withoutConsent?: readonly string[];
  /** What would have ended the session early, such as "failed an attention trial". */
  readonly checks?: readonly string[];
  /** The one of those that did end it. */
  readonly screenedOut?: string;
}

/** What a response of any kind has. */
export interface ResponseBase {
  readonly listener: string;
  readonly trial: string;
  readonly condition: string;
  readonly comment?: string;
  /** The time spent on the page, which helps to recognise a response in a file without ids. */
  readonly timeMs?: number;
}

/** A score on a continuous scale, as in MUSHRA. */
export interface Rating extends ResponseBase {
  readonly kind: 'rating';
  readonly score: number;
  /** What was rated, where a trial asks about several things. Each is analysed apart. */
  readonly attribute?: string;
}

/** The two grades of a BS.1116 trial, each from 1 to 5. */
export interface GradePair extends ResponseBase {
  readonly kind: 'grades';
  readonly referenceGrade: number;
  readonly conditionGrade: number;
}

export const choiceAnswers = ['correct', 'incorrect', 'undecided', 'unknown'] as const;

/** A paired comparison, `correct` when the listener picked the reference. */
export interface Choice extends ResponseBase {
  readonly kind: 'choice';
  readonly answer: (typeof choiceAnswers)[number];
}

/** One point on a Likert scale. `scale` counts a page's scales from 1. */
export interface LikertAnswer extends ResponseBase {
  readonly kind: 'likert';
  readonly scale: number;
  readonly value: string;
}

/** A condition's place among those of its trial. The worst has rank 1, and equals share a rank. */
export interface Rank extends ResponseBase {
  readonly kind: 'rank';
  readonly rank: number;
}

/** How a condition fared against another. Each answer yields one of these for either side. */
export interface Preference extends ResponseBase {
  readonly kind: 'preference';
  readonly versus: string;
  /** 1 if the condition was preferred, 0 if the other was, and 0.5 for a tie. */
  readonly score: number;
}

/** The analysis knows these kinds, and nothing of the page types that yield them. */
export type Response = Rating | GradePair | Choice | LikertAnswer | Rank | Preference;
export type ResponseKind = Response['kind'];
export type ResponseOf<Kind extends ResponseKind> = Extract<Response, { kind: Kind }>;

/** Like `filter`, but the list itself where all pass, as a million responses mostly do. */
export function passing<One>(all: readonly One[], test: (one: One) => boolean): readonly One[] {
  return all.every(test) ? all : all.filter(test);
}

export function ofKind<Kind extends ResponseKind>(responses: readonly Response[], kind: Kind) {
  return passing(responses, (response) => response.kind === kind) as readonly ResponseOf<Kind>[];
}

/** The different listeners, trials or conditions of these responses. */
export function namesIn(
  responses: readonly ResponseBase[],
  field: 'listener' | 'trial' | 'condition',
) {
  const names = new Set<string>();
  for (const response of responses) names.add(response[field]);
  return names;
}

/** One text for each listener, trial and condition, and for each attribute or opponent. */
export function responseKey(response: ResponseBase & { attribute?: string; versus?: string }) {
  const { listener, trial, condition, attribute, versus } = response;
  return `${listener}\0${trial}\0${condition}\0${attribute ?? versus ?? ''}`;
}
