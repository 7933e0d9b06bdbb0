export interface Listener {
  readonly id: string;
  /** Questionnaire answers by question name. */
  readonly answers: Readonly<Record<string, string>>;
  /** False when the source knows that the session stopped early. */
  readonly finished?: boolean;
  readonly simulated?: boolean;
}

interface Response {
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
  /** What was inferred or dropped while reading, in sentences for the report. */
  readonly notes: readonly string[];
}
