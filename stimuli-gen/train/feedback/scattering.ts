import { isInputFirst } from '../../network/feedback/index.ts';
import type { Random } from '../../random.ts';
import { drawOrthogonal, toRows } from './orthogonal.ts';
import type { DrawFeedback } from './trainable.ts';

/** The delay vectors m₀ … m₄ of equation 23, as the authors' code draws them. */
function drawStageDelays(delays: readonly number[], random: Random): number[][] {
  const size = delays.length;
  const longestOuter = Math.max(1, Math.floor(Math.min(...delays) / 2) - 1);
  const outer = () => delays.map(() => random.integer(1, longestOuter));
  return [
    outer(),
    delays.map((_, line) => Math.floor(3 * (line + random.uniform()))),
    delays.map((_, line) => 3 * size * line),
    delays.map((_, line) => 3 * size * size * line),
    outer(),
  ];
}

/** In the form that the paper's listeners heard, each line gives up what its outer delays add. */
function shortened(delays: readonly number[], stageDelays: readonly number[][]): number[] {
  const [first, last] = [stageDelays[0], stageDelays[stageDelays.length - 1]];
  return delays.map((delay, line) => Math.max(1, delay - first[line] - last[line]));
}

/** Section 4.2: orthogonal matrices between fixed delays. Sparsity is their mean. */
export const scatteringDrawer =
  (type: 'scattering' | 'scattering-input-first'): DrawFeedback =>
  (delays, random) => {
    const inputFirst = isInputFirst({ type });
    const stageDelays = drawStageDelays(delays, random);
    const stages = stageDelays.slice(1).map(() => drawOrthogonal(delays, random));
    const entries = delays.length ** 2;
    const part = (all: Float64Array, stage: number) =>
      all.subarray(stage * entries, (stage + 1) * entries);
    return {
      loop: { route: 'cascade', stageDelays, inputFirst },
      delays: inputFirst ? shortened(delays, stageDelays) : delays,
      initialWeights: stages.flatMap((stage) => stage.initialWeights),
      forward: (weights, coefficients) =>
        stages.reduce(
          (sum, stage, k) => sum + stage.forward(part(weights, k), part(coefficients, k)),
          0,
        ) / stages.length,
      backward(gradient, sparsityWeight) {
        stages.forEach((stage, k) =>
          stage.backward(part(gradient, k), sparsityWeight / stages.length),
        );
      },
      toFeedback: (coefficients) => ({
        type,
        matrices: stages.map((_, k) => toRows(part(coefficients, k))),
        delays: stageDelays,
      }),
    };
  };
