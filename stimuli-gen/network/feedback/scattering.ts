import { z } from 'zod';
import { listSchema, onePerLine, parseFields, squareMatrix, wholeNumber } from '../fields.ts';
import { networkLimits } from '../limits.ts';
import type { Feedback } from '../network.ts';
import type { FeedbackForm } from './feedback-type.ts';
import { checkOrthogonal } from './orthogonal.ts';

const { maxDelaySamples, maxScatteringMatrices } = networkLimits;

function matrixList(lines: number) {
  const wanted = `a list of 1 to ${maxScatteringMatrices} matrices`;
  return listSchema(squareMatrix(lines), wanted, 1, maxScatteringMatrices);
}

function delayLists(lines: number, count: number) {
  const stage = onePerLine(wholeNumber('samples', 0, maxDelaySamples), 'delays', lines);
  return listSchema(stage, `${count} lists of delays, one more than there are matrices`, count);
}

type Scattering = Extract<Feedback, { matrices: unknown }>;

export const scatteringForm = (type: Scattering['type']): FeedbackForm<Scattering> => ({
  parse(value, lines, path) {
    const { matrices } = parseFields(z.object({ matrices: matrixList(lines) }), value, path);
    matrices.forEach((matrix, stage) => checkOrthogonal(matrix, [...path, 'matrices', stage]));
    const schema = z.object({ delays: delayLists(lines, matrices.length + 1) });
    return { type, matrices, delays: parseFields(schema, value, path).delays };
  },
  cascade: ({ matrices, delays }) => ({ matrices, delays }),
  operations({ matrices }) {
    const lines = matrices[0].length;
    return matrices.length * (lines ** 2 + 2 * lines);
  },
});
