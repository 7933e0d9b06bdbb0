import { z } from 'zod';
import { fieldError, gainVector, parseFields } from '../fields.ts';
import { networkLimits } from '../limits.ts';
import type { Feedback } from '../network.ts';
import { scalarCascade, type FeedbackForm } from './feedback-type.ts';

export const householder: FeedbackForm<Extract<Feedback, { type: 'householder' }>> = {
  parse(value, lines, path) {
    const { vector } = parseFields(z.object({ vector: gainVector(lines) }), value, path);
    const length = Math.hypot(...vector);
    if (length === 0) {
      throw fieldError([...path, 'vector'], 'is all zeros. Give the direction to reflect along.');
    }
    // Only the direction counts, and the paper's authors store it at any length.
    const isUnit = Math.abs(length - 1) <= networkLimits.orthogonalityTolerance;
    return { type: 'householder', vector: isUnit ? vector : vector.map((entry) => entry / length) };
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
