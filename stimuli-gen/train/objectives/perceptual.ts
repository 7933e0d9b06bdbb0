import { ratingScales } from '../../measure/coloration/coloration.ts';
import { networkColoration } from '../../measure/coloration/network-coloration.ts';
import type { Allpass, Network } from '../../network/network.ts';
import { createRandom } from '../../random.ts';
import { createAdam } from '../adam.ts';
import { logSpacedPrimes } from '../delays.ts';
import { drawModel } from '../model.ts';
import { lossCurves, type Objective } from '../objective.ts';
import { createBandLoss } from './perceptual/band-loss.ts';

const stepsPerStart = 400;
const learningRate = 0.06;
const lumpinessWeight = 3;
const sparsityWeight = 0.1;

/**
 * Eight sections fill the gaps between the first echoes. Fewer leave grain, and more or longer ones
 * blunt the attack. None is shorter than about a millisecond: such a section would raise the echo
 * density without any change that the ear could follow.
 */
export function designDiffuser(sampleRate: number): Allpass[] {
  const delays = logSpacedPrimes(8, 0.00125 * sampleRate, 0.0104 * sampleRate);
  return delays.map((delay, index) => ({ delay, gain: index % 2 === 0 ? 0.62 : -0.62 }));
}

/** The terms of the loss as `measure` finds them. The first two make up −ln(rating / 100). */
function assess(network: Network) {
  const { ringing = NaN, grain = NaN, lumpiness = NaN } = networkColoration(network) ?? {};
  const terms = {
    ringing: (ringing / ratingScales.ringing) ** 2,
    grain: grain / ratingScales.grain,
    lumpiness: lumpinessWeight * lumpiness ** 2,
  };
  return { network, ...terms, total: terms.ringing + terms.grain + terms.lumpiness };
}

/**
 * Raises the predicted rating. A diffuser removes the grain, and Adam lowers the ringing while it
 * keeps the level steady. Starts differ, so each epoch trains a new one, and the best is kept.
 */
export const perceptual: Objective<object> = {
  labels: { orthogonal: 'Perceptual' },

  defaults: () => ({ epochs: 10 }),

  train(settings, onEpoch) {
    const { delays, epochs, sampleRate, seed } = settings;
    const model = drawModel(settings);
    const start = model.toNetwork();
    const diffuser = designDiffuser(sampleRate);
    const bandLoss = createBandLoss(model, diffuser, sampleRate, lumpinessWeight);
    const random = createRandom(seed, 'perceptual');
    const drawWeight = () => random.normal() / Math.sqrt(delays.length);

    const history = [assess(start)];
    for (let epoch = 1; epoch <= epochs; epoch++) {
      if (epoch > 1) model.weights.set(model.weights.map(drawWeight));
      const move = createAdam(model.weights);
      for (let step = 0; step < stepsPerStart; step++) {
        model.forward();
        bandLoss(random.uniform(), model.gradient);
        model.backward(sparsityWeight);
        const cosine = Math.cos((Math.PI * step) / stepsPerStart);
        move(model.gradient, learningRate * (0.51 + 0.49 * cosine));
      }
      model.levelGains();
      const [best, trained] = [history[epoch - 1], assess({ ...model.toNetwork(), diffuser })];
      history.push(trained.total < best.total ? trained : best);
      onEpoch();
    }

    const losses = lossCurves(history, ['ringing', 'grain', 'lumpiness']);
    return { start, network: history[epochs].network, losses };
  },
};
