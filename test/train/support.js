import { createRandom } from '../../stimuli-gen/random.ts';
import { drawModel } from '../../stimuli-gen/train/model.ts';
import { resolveSettings } from '../../stimuli-gen/train/settings.ts';

export const feedbackTypes = ['orthogonal', 'householder', 'scattering', 'scattering-input-first'];

/** A starting network, with its settings, its problem and some random bins. */
export function setUp(request, binCount) {
  const settings = resolveSettings(request);
  const model = drawModel(settings, settings.gamma);
  const random = createRandom(settings.seed, 'test bins');
  const batch = Int32Array.from({ length: binCount }, () => random.integer(0, settings.bins - 1));
  return {
    settings,
    model,
    batch,
    problem: { ...settings, delays: model.delays, loop: model.loop },
  };
}

export function relativeError(found, expected) {
  return Math.hypot(...expected.map((value, i) => found[i] - value)) / Math.hypot(...expected);
}

/** The largest relative error of some spectral losses against another: in loss, power or gradient. */
export function lossError({ model: { coefficients, gradient }, batch }, reference, ...losses) {
  const expectedGradient = gradient.slice();
  const expected = reference(coefficients, batch, expectedGradient);
  const errors = losses.flatMap((loss) => {
    const found = loss(coefficients, batch, gradient);
    return [
      Math.abs(found.loss / expected.loss - 1),
      Math.abs(found.meanPower / expected.meanPower - 1),
      relativeError(gradient, expectedGradient),
    ];
  });
  return Math.max(...errors);
}
