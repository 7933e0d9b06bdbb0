import { z } from 'zod';
import { parseFields, type FieldPath } from '../fields.ts';
import type { Feedback } from '../network.ts';
import type { FeedbackCascade, FeedbackForm } from './feedback-type.ts';
import { householder } from './householder.ts';
import { orthogonal } from './orthogonal.ts';
import { scatteringForm } from './scattering.ts';

export type { FeedbackCascade };

const feedbackTypes: Readonly<Record<Feedback['type'], FeedbackForm<Feedback>>> = {
  orthogonal,
  householder,
  scattering: scatteringForm('scattering'),
  'scattering-input-first': scatteringForm('scattering-input-first'),
};

const names = Object.keys(feedbackTypes) as Feedback['type'][];
const typed = z.object(
  { type: z.enum(names, `one of ${names.join(', ')}`) },
  'an object with a type and its values',
);

export function parseFeedback(value: unknown, lines: number, path: FieldPath): Feedback {
  return feedbackTypes[parseFields(typed, value, path).type].parse(value, lines, path);
}

/** Any feedback as K matrices between K + 1 delay vectors; a scalar matrix has K = 1 and zeros. */
export function feedbackCascade(feedback: Feedback): FeedbackCascade {
  return feedbackTypes[feedback.type].cascade(feedback);
}

/**
 * Usually the input enters the delay lines, and the output is taken from them. With the input
 * first, both move half a turn round the loop: to the feedback's way in, and to its way out.
 */
export function isInputFirst({ type }: Pick<Feedback, 'type'>): boolean {
  return type === 'scattering-input-first';
}

export function feedbackOperations(feedback: Feedback): number {
  return feedbackTypes[feedback.type].operations(feedback);
}
