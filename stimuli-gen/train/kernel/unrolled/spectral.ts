// The spectral terms of equation 18. A channel's term is (|c||x| − 1)², so its sum over the bins,
// and that sum's gradient in c, need only Σ|x| and Σ|x|².
import { accumulate, add, div, load, mul, scalar, sqrt, store, sub } from './assembler.ts';
import type { Pass } from './assembler.ts';
import { plus, power, read, scaled, write } from './complex.ts';
import type { Route } from './route.ts';
import { drain, range } from './workspace.ts';

/** Added to a power, so that silence has a zero slope rather than 0/0. */
const silence = 1e-30;

export function createSpectralTerms({ space, states, sensitivities }: Route) {
  const size = states.length;
  const constants = space.floats(3);
  constants.set([1, 2, silence]);
  /** For each line: c, 2c²/N and 2|c|/N. */
  const [gains, squares, moduli] = range(3).map(() => space.floats(size));
  /** For each line: Σ|x|, Σ|x|², and the output's share of ∂L/∂c. */
  const [magnitudeSums, powerSums, slopeSums] = range(3).map(() => space.sums(size));
  /** Σ(|H| − 1)² and Σ|H|². */
  const outputSums = space.sums(2);
  const magnitudes = space.reals(size);
  /** H, and then the gradient of its term, 2(|H| − 1)·H/|H|. */
  const [output] = space.cells(1);

  const evaluate: Pass[] = [
    () => {
      const floor = scalar(constants, 2);
      const channels = states.map((cell, i) => {
        const x = read(cell);
        const squared = add(power(x), floor);
        const magnitude = sqrt(squared);
        const channel = scaled(x, scalar(gains, i));
        store(magnitudes[i], magnitude);
        accumulate(powerSums, i, squared);
        return channel;
      });
      write(output, channels.reduce(plus));
    },
    () => {
      const h = read(output);
      const squared = add(power(h), scalar(constants, 2));
      const magnitude = sqrt(squared);
      const miss = sub(magnitude, scalar(constants, 0));
      write(output, scaled(h, div(add(miss, miss), magnitude)));
      accumulate(outputSums, 0, mul(miss, miss));
      accumulate(outputSums, 1, squared);
      magnitudes.forEach((cell, i) => accumulate(magnitudeSums, i, load(cell)));
    },
  ];

  // g is the conjugate of c·slope + (2/N)(c² − |c|/|x|)·x.
  const differentiate: Pass = () => {
    const [slopeRe, slopeIm] = read(output);
    states.forEach((cell, i) => {
      const [re, im] = read(cell);
      const [square, gain] = [scalar(squares, i), scalar(gains, i)];
      const inverse = div(scalar(moduli, i), load(magnitudes[i]));
      write(sensitivities[i], [
        add(mul(sub(square, inverse), re), mul(gain, slopeRe)),
        sub(mul(sub(inverse, square), im), mul(gain, slopeIm)),
      ]);
      accumulate(slopeSums, i, add(mul(slopeRe, re), mul(slopeIm, im)));
    });
  };

  return {
    evaluate,
    differentiate,

    load(coefficients: Float64Array, lines: readonly number[]): void {
      lines.forEach((line, i) => {
        const gain = coefficients[size + line];
        gains[i] = gain;
        squares[i] = (2 * gain * gain) / size;
        moduli[i] = (2 * Math.abs(gain)) / size;
      });
    },

    /** The sums of the loss and of |H|² over `counted` bins. It adds to the gradient of c. */
    drain(counted: number, silenced: number, lines: readonly number[], gradient?: Float64Array) {
      // The channels' terms lack their 1 at each bin, and a silenced bin has added 1 to the output's.
      let loss = drain(outputSums, 0) + counted - silenced;
      lines.forEach((line, i) => {
        const gain = gains[i];
        const [magnitude, squared] = [drain(magnitudeSums, i), drain(powerSums, i)];
        loss += (gain * gain * squared - 2 * Math.abs(gain) * magnitude) / size;
        const own = (2 * (gain * squared - Math.sign(gain) * magnitude)) / size;
        if (gradient) gradient[size + line] += own + drain(slopeSums, i);
      });
      return { loss, power: drain(outputSums, 1) };
    },
  };
}
