import { feedbackCascade, isInputFirst } from '../../network/feedback/index.ts';
import type { Network } from '../../network/network.ts';
import { createComplexArray, factorise, mix, scaleRows, solve } from './complex-system.ts';
import type { ComplexArray } from './complex-system.ts';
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
  /** Factorises I − L(w) at w = exp(damping + i·angle), for the three questions below. */
  moveTo(angle: number, damping: number): void;
  determinant(): Complex;
  /** The determinant's phase, unwrapped: no pivot leaves the right half-plane. */
  determinantPhase(): number;
  /** The transfer function of equations 1 and 21 at z = γw, without any diffuser. */
  response(): Complex;
}

/** The diagonal of D(w) for one vector of delays. */
function createDelayFactors(delays: readonly number[]) {
  const factors = createComplexArray(delays.length);
  const gains = new Float64Array(delays.length);
  let gainsDamping = NaN;
  return (angle: number, damping: number): ComplexArray => {
    if (damping !== gainsDamping) {
      for (let i = 0; i < gains.length; i++) gains[i] = Math.exp(-damping * delays[i]);
      gainsDamping = damping;
    }
    for (let i = 0; i < gains.length; i++) {
      factors.re[i] = gains[i] * Math.cos(angle * delays[i]);
      factors.im[i] = -gains[i] * Math.sin(angle * delays[i]);
    }
    return factors;
  };
}

export function createLoop(network: Network, gamma: number): Loop {
  const { delays, inputGains, outputGains } = network;
  const size = delays.length;
  const cascade = feedbackCascade(network.feedback);
  const matrices = cascade.matrices.map(nearestOrthogonal);
  const [leadingDelays, ...laterDelays] = cascade.delays;
  const firstStage = createDelayFactors(delays.map((delay, i) => delay + leadingDelays[i]));
  const laterStages = laterDelays.map((stage) =>
    stage.some((delay) => delay > 0) ? createDelayFactors(stage) : undefined,
  );
  const lines = createDelayFactors(delays);
  const system = createComplexArray(size * size);
  const { re, im } = system;
  const vector = createComplexArray(size);
  const inputFirst = isInputFirst(network.feedback);
  const ones = { re: new Float64Array(size).fill(1), im: new Float64Array(size) };
  const point = { angle: 0, damping: 0 };

  return {
    order: systemOrder(network),

    moveTo(angle, damping) {
      point.angle = angle;
      point.damping = damping;
      const factors = firstStage(angle, damping);
      const [firstMatrix] = matrices;
      for (let row = 0; row < size * size; row += size) {
        for (let j = 0; j < size; j++) {
          re[row + j] = -firstMatrix[row + j] * factors.re[j];
          im[row + j] = -firstMatrix[row + j] * factors.im[j];
        }
      }
      for (let stage = 0; stage < matrices.length; stage++) {
        if (stage > 0) mix(system, matrices[stage], vector);
        const stageFactors = laterStages[stage]?.(angle, damping);
        if (stageFactors) scaleRows(system, stageFactors);
      }
      for (let at = 0; at < size * size; at += size + 1) re[at] += 1;
      factorise(system, size);
    },

    determinant() {
      let productRe = 1;
      let productIm = 0;
      for (let at = 0; at < size * size; at += size + 1) {
        const nextRe = productRe * re[at] - productIm * im[at];
        productIm = productRe * im[at] + productIm * re[at];
        productRe = nextRe;
      }
      return { re: productRe, im: productIm };
    },

    determinantPhase() {
      let phase = 0;
      for (let at = 0; at < size * size; at += size + 1) phase += Math.atan2(im[at], re[at]);
      return phase;
    },

    response() {
      // The output is tapped before the attenuation, so these delays are z⁻ᵐ rather than w⁻ᵐ.
      // With the input first, H = cᵀ[(I − L)⁻¹ − I]·zᵐb, and they move to the input as advances.
      const damping = point.damping + Math.log(gamma);
      const factors = inputFirst ? lines(-point.angle, -damping) : lines(point.angle, damping);
      const [fed, taps] = inputFirst ? [factors, ones] : [ones, factors];
      for (let i = 0; i < size; i++) {
        vector.re[i] = inputGains[i] * fed.re[i];
        vector.im[i] = inputGains[i] * fed.im[i];
      }
      solve(system, vector);
      let sumRe = 0;
      let sumIm = 0;
      for (let i = 0; i < size; i++) {
        const bypass = inputFirst ? inputGains[i] : 0;
        const stateRe = vector.re[i] - bypass * fed.re[i];
        const stateIm = vector.im[i] - bypass * fed.im[i];
        sumRe += outputGains[i] * (taps.re[i] * stateRe - taps.im[i] * stateIm);
        sumIm += outputGains[i] * (taps.re[i] * stateIm + taps.im[i] * stateRe);
      }
      return { re: sumRe, im: sumIm };
    },
  };
}
