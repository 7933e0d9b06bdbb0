// A faster kernel for the paper's sizes. Its routes take shortcuts that are accurate at nearly every
// bin, and it passes the others to the general kernel, which is accurate at all of them.
import type { SpectralLoss, SpectralProblem } from '../../spectral-loss.ts';
import { createKernelLoss } from '../kernel-loss.ts';
import { accumulate, assemble, load, type Routine } from './assembler.ts';
import { createCascadeRoute } from './cascade-route.ts';
import { createMatrixRoute } from './matrix-route.ts';
import type { Route } from './route.ts';
import { createSpectralTerms } from './spectral.ts';
import { drain, tileBins } from './workspace.ts';

const sizes = [4, 6, 8];
/** A pivot this many times smaller than is typical still leaves a bin about four digits. */
const maxRisk = 300 ** 2;
/** Float32 sums are drained after this many bins, before they grow large enough to lose digits. */
const binsAtOnce = 2000;

/** The code depends only on the route, the size and the number of bins, so networks share it. */
const modules = new Map<string, WebAssembly.Module>();

function routeFor(problem: SpectralProblem): Route | undefined {
  const { delays, loop } = problem;
  if (!sizes.includes(delays.length)) return undefined;
  if (loop.route === 'matrix') return createMatrixRoute(problem);
  if (loop.route !== 'cascade' || loop.inputFirst) return undefined;
  return createCascadeRoute(problem, loop.stageDelays);
}

/** The spectral loss and its gradient, with `general` for whatever no route can take. */
export function createUnrolledLoss(
  problem: SpectralProblem,
  general: SpectralLoss = createKernelLoss(problem),
): SpectralLoss {
  const route = routeFor(problem);
  if (!route) return general;
  const { space, risk } = route;
  const terms = createSpectralTerms(route);
  const bins = new Int32Array(space.memory.buffer, space.floats(binsAtOnce).byteOffset, binsAtOnce);
  const binsAddress = bins.byteOffset;
  const riskSum = space.sums(1);
  const routines = {
    solve: [...route.solve, () => accumulate(riskSum, 0, load(risk))],
    evaluate: terms.evaluate,
    pullBack: [terms.differentiate, ...route.pullBack],
  };
  const shape = `${problem.loop.route} ${problem.delays.length} ${problem.bins}`;
  const module = modules.get(shape) ?? assemble(routines, space.blockBytes());
  modules.set(shape, module);
  const { exports } = new WebAssembly.Instance(module, { host: { memory: space.memory } });
  const { solve, evaluate, pullBack } = exports as Record<keyof typeof routines, Routine>;
  /** The bins for the general kernel. Here they are silenced, as is a last block's padding. */
  const declined = new Int32Array(binsAtOnce);
  let declinedGradient: Float64Array | undefined;
  let [declinedCount, silenced] = [0, 0];

  /** Adds `count` bins from bins[first] on to the sums, or else to `declined`. */
  function sumTile(first: number, count: number, withGradient: boolean): void {
    const start = binsAddress + 4 * first;
    const end = start + 4 * count;
    solve(start, end);
    const isSafe = drain(riskSum, 0) < maxRisk;
    // The bins past `count` only fill the last block.
    for (let bin = isSafe ? count : 0; bin < 4 * Math.ceil(count / 4); bin++) {
      if (bin < count) {
        if (space.valueAt(risk, bin) < maxRisk) continue;
        declined[declinedCount++] = bins[first + bin];
      }
      space.silence(bin);
      silenced++;
    }
    evaluate(start, end);
    if (withGradient) pullBack(start, end);
  }

  return (coefficients, batch, gradient) => {
    const lines = route.load(coefficients);
    if (!lines) return general(coefficients, batch, gradient);
    terms.load(coefficients, lines);
    gradient?.fill(0);
    let [loss, power] = [0, 0];
    for (let first = 0; first < batch.length; first += binsAtOnce) {
      const part = batch.subarray(first, first + binsAtOnce);
      bins.set(part);
      declinedCount = silenced = 0;
      for (let at = 0; at < part.length; at += tileBins) {
        sumTile(at, Math.min(tileBins, part.length - at), gradient !== undefined);
      }
      const sums = terms.drain(part.length - declinedCount, silenced, lines, gradient);
      if (gradient) route.drainInto(gradient);
      loss += sums.loss;
      power += sums.power;
      if (declinedCount === 0) continue;
      const slopes = gradient && (declinedGradient ??= gradient.slice());
      const means = general(coefficients, declined.subarray(0, declinedCount), slopes);
      loss += declinedCount * means.loss;
      power += declinedCount * means.meanPower;
      if (slopes) for (let i = 0; i < slopes.length; i++) gradient[i] += declinedCount * slopes[i];
    }
    if (gradient) for (let i = 0; i < gradient.length; i++) gradient[i] /= batch.length;
    return { loss: loss / batch.length, meanPower: power / batch.length };
  };
}
