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

/** Far below the smallest float32. */
const silence = 1e-60;

/** (z⁻ᵐ − g) / (1 − g·z⁻ᵐ) in place, where g is the attenuation of a delay of m samples. */
function allpass(signal: Float64Array, delay: number, g: Equalizer, sampleRate: number): void {
  const attenuate = createEqualizer(g, sampleRate);
  const [inner, attenuated] = [new Float64Array(delay), new Float64Array(delay)];
  for (let start = 0; start < signal.length; start += delay) {
    const count = Math.min(delay, signal.length - start);
    for (let n = 0; n < count; n++) {
      const delayed = inner[n];
      inner[n] = signal[start + n] + attenuated[n];
      signal[start + n] = delayed;
    }
    attenuated.set(inner);
    attenuate(attenuated);
    for (let n = 0; n < count; n++) signal[start + n] -= attenuated[n];
  }
}

/** Takes away the direct sound, which passes through every −g, for as long as those filters ring. */
function removeDirect(response: Float64Array, gains: readonly Equalizer[], sampleRate: number) {
  const filters = gains.map((g) => createEqualizer(g, sampleRate));
  const direct = new Float64Array(4096).fill((-1) ** gains.length, 0, 1);
  for (let start = 0; start < response.length; start += direct.length) {
    for (const filter of filters) filter(direct);
    const count = Math.min(direct.length, response.length - start);
    for (let n = 0; n < count; n++) response[start + n] -= direct[n];
    if (direct.every((value) => Math.abs(value) < silence)) return;
    direct.fill(0);
  }
}

/** The impulse response without its direct sound. */
export function schroederResponse(
  delays: readonly number[],
  decay: Decay,
  samples: number,
  sampleRate: number,
) {
  const gains = delays.map(attenuationDesigner(decay, sampleRate));
  const response = new Float64Array(samples).fill(1, 0, 1);
  gains.forEach((g, line) => allpass(response, delays[line], g, sampleRate));
  removeDirect(response, gains, sampleRate);
  return new Float32Array(response);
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
  const flat = new Float32Array(signal.length);
  for (let n = 0; n < flat.length; n++) {
    const frame = Math.floor(n / frameSamples);
    const share = n / frameSamples - frame;
    flat[n] = signal[n] / Math.sqrt((1 - share) * powerOf(frame) + share * powerOf(frame + 1)) || 0;
  }
  return flat;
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
  const undone = filtered(decaying, [dcBlocker]);
  const growth = 1000 ** (1 / (steadyT60 * sampleRate));
  for (let n = 0, gain = 1; n < samples; n++, gain *= growth) undone[n] *= gain;
  return flatten(undone, sampleRate);
}
