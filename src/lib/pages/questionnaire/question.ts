import type { LikertPoint } from '../shared/likert-points.ts';

export const questionTypes = [
  'text',
  'long_text',
  'number',
  'likert',
  'select',
  'multiple_choice',
] as const;

export interface Question {
  readonly type: (typeof questionTypes)[number];
  readonly name: string;
  /** Sanitised HTML. */
  readonly label: string;
  readonly optional: boolean;
  readonly min: number | null;
  readonly max: number | null;
  readonly initial: string | null;
  /** The choices, on the types that have any. */
  readonly points: readonly LikertPoint[];
}

/** Text, a number, the index of a point, or those of several; null while blank. */
export type Reply = string | number | number[] | null;

export function hasChoices({ type }: Pick<Question, 'type'>): boolean {
  return type === 'likert' || type === 'select' || type === 'multiple_choice';
}

/** The one rule for a reply, which the browser explains and the server enforces. */
export function faultIn(question: Question, reply: Reply): 'blank' | 'range' | null {
  if (reply === null || String(reply).trim() === '') return question.optional ? null : 'blank';
  if (typeof reply === 'string') return null;
  const [min, max] = hasChoices(question)
    ? [0, question.points.length - 1]
    : [question.min ?? -Infinity, question.max ?? Infinity];
  return [reply].flat().every((value) => value >= min && value <= max) ? null : 'range';
}
