export interface Listener {
  readonly id: string;
  /** Questionnaire answers by question name. */
  readonly answers: Readonly<Record<string, string>>;
  /** False when the source knows that the session stopped early. */
  readonly finished?: boolean;
  readonly simulated?: boolean;
}

export interface Response {
  readonly listener: string;
  readonly trial: string;
  readonly condition: string;
  readonly comment?: string;
}

/** A MUSHRA score. */
export interface Rating extends Response {
  readonly score: number;
}

/** The two grades of a BS.1116 trial, each from 1 to 5. */
export interface GradePair extends Response {
  readonly referenceGrade: number;
  readonly conditionGrade: number;
}

/** A paired comparison, `correct` when the listener picked the reference. */
export interface Choice extends Response {
  readonly answer: 'correct' | 'incorrect' | 'undecided' | 'unknown';
}

/** One point on a Likert scale. `scale` counts a page's scales from 1. */
export interface LikertAnswer extends Response {
  readonly scale: number;
  readonly value: string;
}

/** Everything that listeners gave, whatever file or database it came from. */
export interface Responses {
  readonly title?: string;
  readonly listeners: readonly Listener[];
  readonly ratings: readonly Rating[];
  readonly grades: readonly GradePair[];
  readonly choices: readonly Choice[];
  readonly likertAnswers: readonly LikertAnswer[];
  /** True when the listeners were only numbered in passing, and may be those of another source. */
  readonly anonymous?: boolean;
  /** Trials that the source itself marks as training. */
  readonly training?: readonly string[];
  /** What was inferred or dropped while reading, in sentences for the report. */
  readonly notes: readonly string[];
}

export const noResponses: Responses = {
  listeners: [],
  ratings: [],
  grades: [],
  choices: [],
  likertAnswers: [],
  notes: [],
};

/** The responses to all page types in one list. */
export function everyResponse({ ratings, grades, choices, likertAnswers }: Responses): Response[] {
  return [...ratings, ...grades, ...choices, ...likertAnswers];
}

/** Changes the responses to every page type in the same way. */
export function reviseResponses(
  responses: Responses,
  revise: <Kind extends Response>(ofOneKind: readonly Kind[]) => readonly Kind[],
): Responses {
  return {
    ...responses,
    ratings: revise(responses.ratings),
    grades: revise(responses.grades),
    choices: revise(responses.choices),
    likertAnswers: revise(responses.likertAnswers),
  };
}

/** One text for each listener, trial and condition. */
export function responseKey({ listener, trial, condition }: Response): string {
  return `${listener}\0${trial}\0${condition}`;
}
