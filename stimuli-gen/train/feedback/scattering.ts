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

/** Section 4.2: orthogonal matrices between fixed delays. Sparsity is their mean. */
export const drawScattering: DrawFeedback = (delays, random) => {
  const stageDelays = drawStageDelays(delays, random);
  const stages = stageDelays.slice(1).map(() => drawOrthogonal(delays, random));
  const entries = delays.length ** 2;
  const part = (all: Float64Array, stage: number) =>
    all.subarray(stage * entries, (stage + 1) * entries);
  return {
    loop: { route: 'cascade', stageDelays },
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
      type: 'scattering',
      matrices: stages.map((_, k) => toRows(part(coefficients, k))),
      delays: stageDelays,
    }),
  };
};
