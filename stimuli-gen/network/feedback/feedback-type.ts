import type { FieldPath } from '../fields.ts';
import type { Feedback, Matrix } from '../network.ts';

/** Equation 23: a signal meets delays[0], matrices[0], delays[1], … and last delays[K]. */
export interface FeedbackCascade {
  readonly matrices: readonly Matrix[];
  readonly delays: readonly (readonly number[])[];
}

/** All that reading, rendering and measuring need to know of one kind of feedback. */
export interface FeedbackForm<Kind extends Feedback> {
  /** Checks the feedback at `path` of a file, for a network of so many lines. */
  parse(value: unknown, lines: number, path: FieldPath): Kind;
  cascade(feedback: Kind): FeedbackCascade;
  /** Multiply-and-add operations for one sample, as section 5.2 counts them. */
  operations(feedback: Kind): number;
}

export function scalarCascade(matrix: Matrix): FeedbackCascade {
  const noDelays = matrix.map(() => 0);
  return { matrices: [matrix], delays: [noDelays, noDelays] };
}
