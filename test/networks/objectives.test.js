import { expect, test } from 'vitest';
import { networkColoration } from '../../stimuli-gen/measure/coloration/network-coloration.ts';
import { operationsPerSample } from '../../stimuli-gen/measure/operations.ts';
import { responseColoration } from '../../stimuli-gen/measure/response-coloration.ts';
import { ripple } from '../../stimuli-gen/measure/ripple.ts';
import { sparsity } from '../../stimuli-gen/measure/sparsity.ts';
import { modalExcitation, spreadDb } from '../../stimuli-gen/measure/spread.ts';
import { formatNetwork } from '../../stimuli-gen/network/network-file.ts';
import { impulseResponse } from '../../stimuli-gen/reverb/render.ts';
import { createRandom } from '../../stimuli-gen/random.ts';
import { drawModel } from '../../stimuli-gen/train/model.ts';
import { createDafx23Loss } from '../../stimuli-gen/train/objectives/dafx23/dafx23-loss.ts';
import { createModalLoss } from '../../stimuli-gen/train/objectives/modal/modal-loss.ts';
import { createBandLoss } from '../../stimuli-gen/train/objectives/perceptual/band-loss.ts';
import { trainNetwork, trainNetworks } from '../../stimuli-gen/train/train.ts';
import { plainT60 } from '../support/reverbs.js';

const delays = [499, 887, 1327, 2099, 2999];
const t60 = -3 / Math.log10(0.9999) / 48_000;

function setUp(bins) {
  const model = drawModel({ feedback: 'orthogonal', delays, sampleRate: 48_000, seed: 3 });
  return { model, problem: { delays, loop: model.loop, gamma: 0.9999, bins } };
}

function modalLossOn(problem, modes) {
  const loss = createModalLoss(problem, modes);
  const random = createRandom(1);
  const batch = new Int32Array(loss.batchSize).map(() => random.integer(0, problem.bins - 1));
  return (coefficients, gradient) => loss.evaluate(coefficients, batch, gradient);
}

/** The distance from the gradient of each weight to its central difference, relative to all. */
function gradientError(model, loss, step) {
  loss(model.coefficients, model.gradient);
  model.backward(0);
  const differences = model.weights.slice().map((weight, index) => {
    const [above, below] = [step, -step, 0].map((shift) => {
      model.weights[index] = weight + shift;
      model.forward();
      return loss(model.coefficients).total;
    });
    return (above - below) / (2 * step) - model.gradient[index];
  });
  return Math.hypot(...differences) / Math.hypot(...model.gradient);
}

function energy(signal) {
  return signal.reduce((sum, sample) => sum + sample ** 2, 0);
}

test("the modal loss's gradient agrees with finite differences", () => {
  const { model, problem } = setUp(480_000);
  expect(gradientError(model, modalLossOn(problem, 256), 3e-4)).toBeLessThan(0.005);
});

test("the DAFx23 loss's gradient agrees with finite differences", () => {
  const { model, problem } = setUp(4611);
  expect(gradientError(model, createDafx23Loss(problem, 2048, 300), 3e-4)).toBeLessThan(0.005);
});

test('random modes and bins have the statistics of the full decomposition and response', () => {
  const { model, problem } = setUp(480_000);
  const terms = modalLossOn(problem, 60_000)(model.coefficients);
  const residues = modalExcitation(model.toNetwork()).levelsDb.map((db) => 10 ** (db / 20));
  const variance = (residues.length * energy(residues)) / residues.reduce((a, b) => a + b) ** 2 - 1;
  expect((Math.exp(terms.excitation) - 0.03) / variance).toBeCloseTo(1, 1);
  expect(Math.exp(terms.ripple)).toBeCloseTo(ripple(model.toNetwork()), 2);
});

test("on a whole grid, DAFx23's time-domain term is the rendered response's ratio of norms", () => {
  const { model, problem } = setUp(131_072);
  // The lower half of the band, with all delays doubled, is the whole band of the network.
  const doubled = { ...problem, delays: delays.map((delay) => 2 * delay), gamma: 0.9999 ** 0.5 };
  const { temporal } = createDafx23Loss(doubled, 65_536, 1)(model.coefficients);
  const response = impulseResponse(model.toNetwork(), { t60 }, 131_072);
  const ratio = Math.sqrt(energy(response)) / response.reduce((sum, x) => sum + Math.abs(x), 0);
  expect(temporal / ratio).toBeCloseTo(1, 3);
});

test('modal training narrows the spread to 1 dB at N = 4, under the cap and at unit level', async () => {
  const { network, losses } = await trainNetwork({ size: 4, objective: 'modal', epochs: 6 });
  expect(spreadDb(network)).toBeLessThan(1);
  expect(ripple(network)).toBeLessThan(0.21);
  expect(sparsity(network)).toBeLessThanOrEqual(0.15);
  expect(energy(impulseResponse(network, { t60 }, 100_000))).toBeCloseTo(1, 2);
  expect(losses.total).toHaveLength(7);
});

test.each([
  [2, 0.01],
  [3, 0.1],
  [6, 0.08],
  [4, 1],
])('one modal epoch at N = %i holds a cap of %f', async (size, maxSparsity) => {
  const { network } = await trainNetwork({ size, objective: 'modal', maxSparsity, epochs: 1 });
  expect(sparsity(network)).toBeLessThanOrEqual(maxSparsity);
});

test('a cap that no matrix meets is refused with the lowest sparsity found', async () => {
  // The entries of an orthogonal 3 × 3 matrix sum to at most 5 in magnitude: a sparsity of 0.0893.
  const request = { size: 3, objective: 'modal', maxSparsity: 0.05, epochs: 1 };
  await expect(trainNetworks([request])).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringContaining('3 lines has 0.090'),
  });
});

test('modal networks have the same bytes on one thread as on two', async () => {
  const requests = [1, 2].map((seed) => ({ size: 3, objective: 'modal', epochs: 1, seed }));
  const textsWith = async (jobs) =>
    (await trainNetworks(requests, { jobs })).map((run) => formatNetwork(run.network, run));
  expect(await textsWith(2)).toEqual(await textsWith(1));
});

test('every objective starts from the same network, which is what zero epochs give', async () => {
  const [paper, ...others] = await Promise.all(
    ['paper', 'modal', 'perceptual', 'dafx23'].map((objective) =>
      trainNetwork({ size: 4, objective, epochs: 0 }),
    ),
  );
  for (const { network } of others) expect(network).toEqual(paper.start);
});

test('DAFx23 training lowers its loss and the ripple', async () => {
  const { start, network, losses } = await trainNetwork({
    size: 4,
    objective: 'dafx23',
    epochs: 5,
  });
  expect(losses.total.at(-1)).toBeLessThan(0.8 * losses.total[0]);
  expect(ripple(network)).toBeLessThan(ripple(start));
});

const diffuser = [
  { delay: 113, gain: 0.6 },
  { delay: 337, gain: -0.6 },
];

test("the perceptual loss's gradient agrees with finite differences", () => {
  const { model } = setUp();
  const bandLoss = createBandLoss(model, diffuser, 48_000, 3);
  const spareGradient = model.gradient.slice();
  const loss = (_, gradient = spareGradient) => ({ total: bandLoss(0.3, gradient) });
  expect(gradientError(model, loss, 1e-3)).toBeLessThan(5e-3);
});

test('over the bands, the perceptual loss has the ringing and lumpiness that are measured', () => {
  const { model } = setUp();
  const [alone, withLumpiness] = [0, 1].map((weight) => {
    const bandLoss = createBandLoss(model, diffuser, 48_000, weight);
    const losses = Array.from({ length: 16 }, (_, band) => bandLoss(band / 15, model.gradient));
    return losses.reduce((sum, loss) => sum + loss) / losses.length;
  });
  const { ringing, lumpiness } = networkColoration({ ...model.toNetwork(), diffuser });
  expect((4 * Math.sqrt(alone)) / ringing).toBeCloseTo(1, 1);
  expect(Math.sqrt(withLumpiness - alone)).toBeCloseTo(lumpiness, 1);
});

test('perceptual training reaches a rating of 90 at N = 4, and it holds in the rendered sound', async () => {
  const { network, losses } = await trainNetwork({ size: 4, objective: 'perceptual', epochs: 2 });
  const { predictedRating, lumpiness } = networkColoration(network);
  expect(predictedRating).toBeGreaterThan(90);
  expect(100 * Math.exp(-losses.ringing[2] - losses.grain[2])).toBeCloseTo(predictedRating, 6);
  expect(lumpiness).toBeLessThan(0.15);
  expect(networkColoration(network, Infinity).predictedRating).toBeGreaterThan(80);
  expect(operationsPerSample(network)).toBeLessThanOrEqual(288);
  for (const t60 of [0.5, 2, 5]) {
    const response = impulseResponse(network, { t60 }, 72_000 * t60);
    expect(plainT60(response, 48_000) / t60).toBeCloseTo(1, 1);
    const heard = responseColoration({ sampleRate: 48_000, channels: [response] });
    expect(Math.abs(heard.predictedRating - predictedRating)).toBeLessThan(5);
  }
});
