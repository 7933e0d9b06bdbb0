// The paper's anchor: Schroeder's series of allpass sections, on the delays of the page.
import { bilinear, filtered } from '../audio/biquad.ts';
import { framePowers, meanOf } from '../measure/room/envelope.ts';
import { attenuationDesigner } from '../reverb/attenuation.ts';
import type { Decay } from '../reverb/decay.ts';
import { createEqualizer, type Equalizer } from '../audio/equalizer.ts';

const steadyT60 = 2;
const dcCutoffHz = 20;
const envelopeFrameS = 0.01;
const envelopeReachFrames = 15;

/** (z⁻ᵐ − g) / (1 − g·z⁻ᵐ), where g is the attenuation of a delay of m samples. */
function allpass(input: Float64Array, delay: number, g: Equalizer, sampleRate: number) {
  const attenuate = createEqualizer(g, sampleRate);
  const output = new Float64Array(input.length);
  const [inner, attenuated] = [new Float64Array(delay), new Float64Array(delay)];
  for (let start = 0; start < input.length; start += delay) {
    const count = Math.min(delay, input.length - start);
    for (let n = 0; n < count; n++) {
      output[start + n] = inner[n];
      inner[n] = input[start + n] + attenuated[n];
    }
    attenuated.set(inner);
    attenuate(attenuated);
    for (let n = 0; n < count; n++) output[start + n] -= attenuated[n];
  }
  return output;
}

/** The impulse response without its direct sound, which passes through every −g. */
export function schroederResponse(
  delays: readonly number[],
  decay: Decay,
  samples: number,
  sampleRate: number,
) {
  const gains = delays.map(attenuationDesigner(decay, sampleRate));
  const direct = new Float64Array(samples).fill(1, 0, 1);
  const whole = gains.reduce(
    (signal, g, line) => allpass(signal, delays[line], g, sampleRate),
    direct,
  );
  for (const g of gains) createEqualizer(g, sampleRate)(direct);
  const sign = (-1) ** delays.length;
  return new Float32Array(whole.map((value, n) => value - sign * direct[n]));
}

/** Divides a signal by its own RMS over the surrounding 0.3 s. */
function flatten(signal: Float64Array, sampleRate: number): Float32Array {
  const frameSamples = Math.round(envelopeFrameS * sampleRate);
  const smooth = (values: Float64Array) =>
    values.map((_, frame) => {
      const to = Math.min(values.length, frame + envelopeReachFrames + 1);
      return meanOf(values, Math.max(0, frame - envelopeReachFrames), to);
    });
  const powers = smooth(smooth(framePowers([signal], frameSamples)));
  const powerOf = (frame: number) => powers[Math.min(frame, powers.length - 1)];
  return Float32Array.from(signal, (value, n) => {
    const [frame, share] = [Math.floor(n / frameSamples), (n / frameSamples) % 1];
    return value / Math.sqrt((1 - share) * powerOf(frame) + share * powerOf(frame + 1)) || 0;
  });
}

/**
 * A response that does not decay. At γ = 1 the sections are silent, and merely undoing a decay
 * leaves one that grows by tens of dB, so a decaying one is freed of DC and levelled.
 */
export function steadySchroederResponse(
  delays: readonly number[],
  samples: number,
  sampleRate: number,
) {
  const decaying = schroederResponse(delays, { t60: steadyT60 }, samples, sampleRate);
  const dcBlocker = bilinear([1, 0, 0], [1, Math.SQRT2, 1], dcCutoffHz, sampleRate);
  const undone = filtered(decaying, [dcBlocker]).map(
    (value, n) => value * 1000 ** (n / (steadyT60 * sampleRate)),
  );
  return flatten(undone, sampleRate);
}
