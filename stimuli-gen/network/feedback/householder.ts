import { z } from 'zod';
import { fieldError, gainVector, parseFields } from '../fields.ts';
import { networkLimits } from '../limits.ts';
import type { Feedback } from '../network.ts';
import { scalarCascade, type FeedbackForm } from './feedback-type.ts';

export const householder: FeedbackForm<Extract<Feedback, { type: 'householder' }>> = {
  parse(value, lines, path) {
    const { vector } = parseFields(z.object({ vector: gainVector(lines) }), value, path);
    const length = Math.hypot(...vector);
    if (Math.abs(length - 1) > networkLimits.orthogonalityTolerance) {
      throw fieldError(
        [...path, 'vector'],
        `has the length ${Number(length.toPrecision(5))}, so its matrix is not orthogonal. ` +
          'Give a vector whose squares sum to 1.',
      );
    }
    return { type: 'householder', vector };
  },
  // Section 4.3: U = I − 2vvᵀ. Dividing by vᵀv keeps it lossless when v was rounded.
  cascade({ vector }) {
    const scale = 2 / vector.reduce((sum, entry) => sum + entry ** 2, 0);
    return scalarCascade(
      vector.map((left, i) => vector.map((right, j) => (i === j ? 1 : 0) - scale * left * right)),
    );
  },
  operations: ({ vector }) => 2 * vector.length,
};
