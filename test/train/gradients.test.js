import { Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { magnitudeResponse } from '../../stimuli-gen/measure/magnitude-response.ts';
import { createRandom } from '../../stimuli-gen/random.ts';
import { createOrthogonalMap } from '../../stimuli-gen/train/orthogonal-map.ts';
import { createPlainLoss } from '../../stimuli-gen/train/plain-loss.ts';
import { sparsityLoss } from '../../stimuli-gen/measure/sparsity-loss.ts';
import { feedbackTypes, relativeError, setUp } from './support.js';

function finiteDifferences(weights, evaluate) {
  const step = 1e-6;
  return weights.map((weight, i) => {
    weights[i] = weight + step;
    const above = evaluate();
    weights[i] = weight - step;
    const below = evaluate();
    weights[i] = weight;
    return (above - below) / (2 * step);
  });
}

const cases = feedbackTypes.flatMap((feedback) => [3, 4].map((size) => [feedback, size]));

test.each(cases)(
  'the %s gradient of equation 16 matches finite differences at N = %i',
  (feedback, size) => {
    const { model, problem, batch } = setUp({ feedback, size }, 6);
    const spectralLoss = createPlainLoss(problem);
    const alpha = 0.7;
    const total = () => alpha * model.forward() + spectralLoss(model.coefficients, batch).loss;
    const expected = finiteDifferences(model.weights, total);
    model.forward();
    spectralLoss(model.coefficients, batch, model.gradient);
    model.backward(alpha);
    expect(relativeError(model.gradient, expected)).toBeLessThan(1e-7);
  },
);

test.each(feedbackTypes)(
  'the %s loss is equation 18 on the response that is measured',
  (feedback) => {
    const { model, problem, batch } = setUp({ feedback, size: 4 }, 9);
    const network = model.toNetwork();
    const angles = Float64Array.from(batch, (bin) => (Math.PI * bin) / problem.bins);
    const flatness = (outputGains) =>
      magnitudeResponse({ ...network, outputGains }, angles).reduce(
        (sum, magnitude) => sum + (magnitude - 1) ** 2 / batch.length,
        0,
      );
    const channels = network.outputGains.map((_, line) =>
      flatness(network.outputGains.map((gain, other) => (other === line ? gain : 0))),
    );
    const expected = flatness(network.outputGains) + channels.reduce((a, b) => a + b) / 4;
    expect(createPlainLoss(problem)(model.coefficients, batch).loss).toBeCloseTo(expected, 8);
  },
);

test('the sparsity loss is 1 for a permutation and 0 for a Hadamard matrix', () => {
  expect(sparsityLoss(Float64Array.of(0, 1, -1, 0))).toBeCloseTo(1, 14);
  expect(sparsityLoss(Float64Array.of(1, 1, 1, -1).map((x) => x / Math.SQRT2))).toBeCloseTo(0, 14);
});

test.each([0, 0.05, 1, 40])('a weight of %f above the diagonal gives that rotation', (angle) => {
  const rotation = [Math.cos(angle), Math.sin(angle), -Math.sin(angle), Math.cos(angle)];
  const matrix = createOrthogonalMap(2).forward(Float64Array.of(7, angle, 8, 9));
  expect(relativeError(matrix, rotation)).toBeLessThan(1e-10);
});

test.each([5, 8, 63])('equation 12 gives an orthogonal matrix at N = %i', (size) => {
  const weights = Float64Array.from({ length: size * size }, createRandom(size).normal);
  const matrix = Matrix.from1DArray(size, size, createOrthogonalMap(size).forward(weights));
  expect(matrix.transpose().mmul(matrix).sub(Matrix.eye(size)).abs().max()).toBeLessThan(1e-11);
});

test.each([0.001, 3])('the exponential is differentiated at weights of about %f', (scale) => {
  const { normal } = createRandom(1);
  const weights = Float64Array.from({ length: 49 }, () => scale * normal());
  const slopes = weights.map(normal);
  const map = createOrthogonalMap(7);
  const loss = () => map.forward(weights).reduce((sum, entry, i) => sum + entry * slopes[i], 0);
  const expected = finiteDifferences(weights, loss);
  map.forward(weights);
  expect(relativeError(map.backward(slopes), expected)).toBeLessThan(1e-7);
});
