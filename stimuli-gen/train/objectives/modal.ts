import { InputError } from '../../input-error.ts';
import { createRandom } from '../../random.ts';
import { drawModel } from '../model.ts';
import { lossCurves, type Objective, type Tuning } from '../objective.ts';
import { createSearch, type Candidate, type Descent } from './modal/search.ts';

const trial: Descent = { steps: 100, learningRate: 0.08, slack: 0.2 };
const pursuit: Descent = { steps: 300, learningRate: 0.03, slack: 0 };
const polish: Descent = { steps: 600, learningRate: 0.004, slack: 0 };
/** Even a Hadamard matrix is found only to within rounding. */
const lowestCap = 1e-9;

/** Large networks are slow to train, and their starts differ little. */
function trialsPerEpoch(size: number): number {
  return size <= 12 ? 6 : 1;
}

/**
 * Minimises the spread of modal excitation and the ripple, under a cap on sparsity. Starts differ
 * widely, so each epoch tries a few new ones briefly and pursues the best trial not yet pursued.
 */
export const modal: Objective<Pick<Tuning, 'maxSparsity'>> = {
  labels: { orthogonal: 'Modal' },

  defaults: () => ({ epochs: 20, maxSparsity: 0.15 }),

  train(settings, onEpoch) {
    const { delays, epochs, maxSparsity } = settings;
    const cap = Math.max(maxSparsity, lowestCap);
    const model = drawModel(settings);
    const start = model.toNetwork();
    const search = createSearch(model, settings, cap);
    const random = createRandom(settings.seed, 'modal', 'starts');
    const drawWeights = () => model.weights.map(() => random.normal() / Math.sqrt(delays.length));
    const excess = ({ sparsity }: Candidate) => Math.max(0, sparsity - cap);
    const bestFirst = (a: Candidate, b: Candidate) => excess(a) - excess(b) || a.total - b.total;

    const history = [search.assess(model.weights)];
    const trials: Candidate[] = [];
    let finished: Candidate[] = [];
    for (let epoch = 1; epoch <= epochs; epoch++) {
      for (let count = 0; count < trialsPerEpoch(delays.length); count++) {
        const weights = epoch === 1 && count === 0 ? history[0].weights : drawWeights();
        trials.push(search.descend({ weights, multiplier: 0 }, trial));
      }
      const [promising] = trials.sort(bestFirst).splice(0, 1);
      finished = [...finished, promising, search.descend(promising, pursuit)].sort(bestFirst);
      if (epoch === epochs) finished.push(search.descend(finished[0], polish));
      history.push(finished.sort(bestFirst)[0]);
      onEpoch();
    }

    const losses = lossCurves(history, ['excitation', 'ripple', 'sparsity']);
    if (epochs === 0) return { start, network: start, losses };
    const best = history[epochs];
    if (excess(best) > 0) {
      throw new InputError(
        `maxSparsity is ${maxSparsity}, but the densest matrix found for ${delays.length} lines ` +
          `has ${(Math.ceil(best.sparsity * 1000) / 1000).toFixed(3)}. Give at least that.`,
        ['maxSparsity'],
      );
    }
    model.weights.set(best.weights);
    model.levelGains();
    return { start, network: model.toNetwork(), losses };
  },
};
