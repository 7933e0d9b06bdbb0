// A reverb's recursive filters and delay stages, written out as impulse responses.
import { sum } from 'simple-statistics';
import { createEqualizer, sectionBiquads, type Equalizer } from '../../audio/equalizer.ts';
import { InputError } from '../../input-error.ts';
import { attenuatedDiffuser } from '../../network/diffuser.ts';
import { feedbackCascade, isInputFirst } from '../../network/feedback/index.ts';
import type { Reverb } from '../reverb.ts';
import { maxEntries } from './mat-file.ts';

/** A signal for each delay line. */
type Signals = readonly Float64Array[];

const negligible = 1e-10;

function stepsToVanish(factor: number): number {
  return Math.ceil(Math.log(negligible) / Math.log(Math.abs(factor)));
}

/** How long the slowest pole of these filters takes to become negligible. */
function ringingSamples(equalizers: readonly Equalizer[], sampleRate: number): number {
  const radii = equalizers
    .flatMap((equalizer) => sectionBiquads(equalizer, sampleRate))
    .map(({ a1, a2 }) =>
      a1 * a1 < 4 * a2 ? Math.sqrt(a2) : (Math.abs(a1) + Math.sqrt(a1 * a1 - 4 * a2)) / 2,
    );
  return stepsToVanish(Math.max(0, ...radii));
}

function lengthened(signal: ArrayLike<number>, samples: number): Float64Array {
  const longer = new Float64Array(signal.length + samples);
  longer.set(signal);
  return longer;
}

function weightedSum(weights: readonly number[], signals: Signals): Float64Array {
  const mixed = new Float64Array(signals[0].length);
  signals.forEach((signal, line) => {
    for (let n = 0; n < mixed.length; n++) mixed[n] += weights[line] * signal[n];
  });
  return mixed;
}

/** The taps that the feedback adds to a signal. */
function feedbackSamples({ network, attenuation }: Reverb): number {
  const { delays } = feedbackCascade(network.feedback);
  const longestPath = sum(delays.map((stage) => Math.max(...stage)));
  return longestPath + ringingSamples(attenuation.flat(), network.sampleRate);
}

/** A(z) of equations 21 and 22, with its attenuation. */
function throughFeedback(reverb: Reverb, inputs: readonly ArrayLike<number>[]): Signals {
  const { network, attenuation } = reverb;
  const { matrices, delays } = feedbackCascade(network.feedback);
  const added = feedbackSamples(reverb);
  let signals = inputs.map((input) => lengthened(input, added));
  for (const [stage, stageDelays] of delays.entries()) {
    signals.forEach((signal, line) => {
      createEqualizer(attenuation[stage][line], network.sampleRate)(signal);
      signal.copyWithin(stageDelays[line], 0).fill(0, 0, stageDelays[line]);
    });
    signals = matrices.at(stage)?.map((row) => weightedSum(row, signals)) ?? signals;
  }
  return signals;
}

function throughTone({ network, tone }: Reverb, input: ArrayLike<number>): Float64Array {
  const signal = lengthened(input, ringingSamples([tone], network.sampleRate));
  createEqualizer(tone, network.sampleRate)(signal);
  return signal;
}

function checkEntries(name: string, shape: readonly number[]): void {
  if (shape.reduce((a, b) => a * b) <= maxEntries) return;
  const cause = `its ${name} would have ${shape.join(' × ')} entries, and a .mat file may have ${maxEntries / 1e6} million.`;
  throw new InputError(`${cause} Convert a smaller network, or to .dsp.`);
}

function diffuserTaps({ network, attenuation }: Reverb): Float64Array {
  const sections = attenuatedDiffuser(network, attenuation);
  const taps =
    1 + sum(sections.map(({ delay, gain, loss }) => delay * (1 + stepsToVanish(gain * loss))));
  checkEntries('diffuser', [network.delays.length, taps]);
  const signal = lengthened([1], taps - 1);
  for (const { delay, gain, loss } of sections) {
    const inner = new Float64Array(taps);
    for (let n = 0; n < taps; n++) {
      const delayed = n < delay ? 0 : loss * inner[n - delay];
      inner[n] = signal[n] + gain * delayed;
      signal[n] = delayed - gain * inner[n];
    }
  }
  return signal;
}

/**
 * The taps of each entry in H = c·(D⁻¹ − A)⁻¹·b + d, with A by columns. Where the input comes
 * first, it passes A on its way in, the output passes A on its way out, and d skips the lines.
 */
export function systemTaps(reverb: Reverb) {
  const { delays, inputGains, outputGains, feedback } = reverb.network;
  checkEntries('feedback matrix', [delays.length, delays.length, 1 + feedbackSamples(reverb)]);
  const columns = delays.map((_, column) =>
    throughFeedback(
      reverb,
      delays.map((_, line) => [line === column ? 1 : 0]),
    ),
  );
  const diffused = diffuserTaps(reverb);
  const inputs = inputGains.map((gain) => diffused.map((tap) => gain * tap));
  if (!isInputFirst(feedback)) {
    return {
      columns,
      b: inputs,
      c: outputGains.map((gain) => throughTone(reverb, [gain])),
      d: [0],
    };
  }
  const b = throughFeedback(reverb, inputs);
  const output = (signals: Signals) => throughTone(reverb, weightedSum(outputGains, signals));
  return { columns, b, c: columns.map(output), d: output(b) };
}
