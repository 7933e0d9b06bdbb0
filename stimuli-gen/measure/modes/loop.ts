import { loadKernel } from '../../load-kernel.ts';
import { feedbackCascade, isInputFirst } from '../../network/feedback/index.ts';
import type { Matrix, Network } from '../../network/network.ts';
import { systemOrder } from './effort.ts';
import { nearestOrthogonal } from './nearest-orthogonal.ts';

export interface Complex {
  readonly re: number;
  readonly im: number;
}

/**
 * One pass round the lossless network, L(w) = U(w)D(w), which is unitary on the unit circle.
 * Homogeneous decay only moves the point at which it is evaluated, to w = z/γ.
 */
export interface Loop {
  readonly order: number;
  /** The determinant of I − L(w) at w = exp(damping + i·angle). The functions below refer to that w. */
  moveTo(angle: number, damping: number): Complex;
  /** The determinant's phase, unwrapped: no pivot leaves the right half-plane. */
  determinantPhase(): number;
  /** The transfer function of equations 1 and 21 at z = γw, without any diffuser. */
  response(): Complex;
}

type KernelArray =
  'matrices' | 'stageDelays' | 'lineDelays' | 'inputGains' | 'outputGains' | 'pivots' | 'result';

/** What kernel/assembly/index.ts exports. Arrays are given by address. */
interface LoopKernel extends Readonly<Record<KernelArray, { readonly value: number }>> {
  readonly memory: WebAssembly.Memory;
  configure(lines: number, matrices: number, stages: number): void;
  factorise(angle: number, damping: number): void;
  transfer(angle: number, damping: number, isInputFirst: boolean): void;
}

/** An odd number of lines is filled up with a silent one, whose pivot is 1. */
function kernelFor({ delays, inputGains, outputGains, feedback }: Network) {
  const {
    matrices,
    delays: [leading, ...later],
  } = feedbackCascade(feedback);
  // A scalar matrix has nothing after it.
  if (later[later.length - 1].every((delay) => delay === 0)) later.pop();
  const stages = [delays.map((delay, line) => delay + leading[line]), ...later];
  const size = delays.length + (delays.length % 2);
  const kernel = loadKernel('measure/modes/kernel') as LoopKernel;
  kernel.configure(size, matrices.length, stages.length);
  const array = (name: KernelArray) => new Float64Array(kernel.memory.buffer, kernel[name].value);
  const setRows = (name: KernelArray, rows: Matrix, first = 0) =>
    rows.forEach((row, index) => array(name).set(row, (first + index) * size));
  matrices.forEach((matrix, stage) => setRows('matrices', nearestOrthogonal(matrix), stage * size));
  setRows('stageDelays', stages);
  setRows('lineDelays', [delays]);
  setRows('inputGains', [inputGains]);
  setRows('outputGains', [outputGains]);
  return { kernel, pivots: array('pivots').subarray(0, 2 * size), result: array('result') };
}

export function createLoop(network: Network, gamma: number): Loop {
  const { kernel, pivots, result } = kernelFor(network);
  const { factorise, transfer } = kernel;
  const inputFirst = isInputFirst(network.feedback);
  const point = { angle: 0, damping: 0 };

  return {
    order: systemOrder(network),

    moveTo(angle, damping) {
      factorise(angle, damping);
      point.angle = angle;
      point.damping = damping;
      return { re: result[0], im: result[1] };
    },

    determinantPhase() {
      let phase = 0;
      for (let at = 0; at < pivots.length; at += 2) phase += Math.atan2(pivots[at + 1], pivots[at]);
      return phase;
    },

    response() {
      // The output is tapped before the attenuation, so the lines delay by z⁻ᵐ rather than w⁻ᵐ.
      transfer(point.angle, point.damping + Math.log(gamma), inputFirst);
      return { re: result[0], im: result[1] };
    },
  };
}
