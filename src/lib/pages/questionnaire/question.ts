import type { LikertPoint } from '../shared/likert-points.ts';

export interface Question {
  readonly type: 'text' | 'long_text' | 'number' | 'likert';
  readonly name: string;
  /** Sanitised HTML. */
  readonly label: string;
  readonly optional: boolean;
  readonly min: number | null;
  readonly max: number | null;
  readonly initial: string | null;
  readonly points: readonly LikertPoint[];
}

/** Text, a number, or the index of a point; null while blank. */
export type Reply = string | number | null;

/** The one rule for a reply, which the browser explains and the server enforces. */
export function faultIn(question: Question, reply: Reply): 'blank' | 'range' | null {
  if (reply === null || String(reply).trim() === '') return question.optional ? null : 'blank';
  if (typeof reply !== 'number') return null;
  const [min, max] =
    question.type === 'likert'
      ? [0, question.points.length - 1]
      : [question.min ?? -Infinity, question.max ?? Infinity];
  return reply >= min && reply <= max ? null : 'range';
}
