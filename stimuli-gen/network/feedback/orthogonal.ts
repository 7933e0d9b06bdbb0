import { z } from 'zod';
import { fieldError, parseFields, squareMatrix, type FieldPath } from '../fields.ts';
import { networkLimits } from '../limits.ts';
import type { Feedback, Matrix } from '../network.ts';
import { scalarCascade, type FeedbackForm } from './feedback-type.ts';

export function checkOrthogonal(matrix: Matrix, path: FieldPath): void {
  for (const [i, row] of matrix.entries()) {
    for (let j = 0; j <= i; j++) {
      const product = row.reduce((sum, entry, k) => sum + entry * matrix[j][k], 0);
      const expected = i === j ? 1 : 0;
      if (Math.abs(product - expected) <= networkLimits.orthogonalityTolerance) continue;
      const what =
        i === j ? `the squares of row [${i}] sum to` : `rows [${j}] and [${i}] have the product`;
      throw fieldError(
        path,
        `is not orthogonal: ${what} ${Number(product.toPrecision(5))}, not ${expected}. ` +
          'Give the lossless matrix, without attenuation, to five decimals or more.',
      );
    }
  }
}

export const orthogonal: FeedbackForm<Extract<Feedback, { type: 'orthogonal' }>> = {
  parse(value, lines, path) {
    const { matrix } = parseFields(z.object({ matrix: squareMatrix(lines) }), value, path);
    checkOrthogonal(matrix, [...path, 'matrix']);
    return { type: 'orthogonal', matrix };
  },
  cascade: ({ matrix }) => scalarCascade(matrix),
  operations: ({ matrix }) => matrix.length ** 2,
};
