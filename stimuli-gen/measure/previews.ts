// Sounds by which to hear a network in its report.
import type { Audio } from '../audio/audio.ts';
import { convolve } from '../audio/convolve.ts';
import { measureLevel, type Level } from '../audio/loudness.ts';
import { homogeneousResponse } from '../network/attenuation.ts';
import type { Network } from '../network/network.ts';
import { createRandom } from '../random.ts';
import { ratedT60 } from './coloration/coloration.ts';
import { judgedExcerpt } from './coloration/network-coloration.ts';

/** One of a network's sounds, unscaled and without the dry signal. */
export interface Preview {
  readonly name: string;
  readonly audio: Audio;
  readonly level: Level;
}

const previewS = 2;
const phraseS = 2.5;
const fadeS = 0.01;

/** Each drum is a tone that glides down to `hz`, mixed with noise, under one falling envelope. */
const drums = {
  kick: { hz: 55, glideHz: 110, noise: 0.05, decayS: 0.06 },
  snare: { hz: 190, glideHz: 60, noise: 0.7, decayS: 0.03 },
  rim: { hz: 1700, glideHz: 0, noise: 0.5, decayS: 0.003 },
};
const glideS = 0.02;
const beats = [
  [0, 'kick'],
  [0.25, 'rim'],
  [0.5, 'snare'],
  [0.875, 'kick'],
  [1, 'rim'],
  [1.25, 'snare'],
] as const;

function drumPhrase(sampleRate: number): Float32Array {
  const random = createRandom(1, 'drums');
  const phrase = new Float32Array(previewS * sampleRate);
  for (const [startS, name] of beats) {
    const { hz, glideHz, noise, decayS } = drums[name];
    for (let n = 0; n < 10 * decayS * sampleRate; n++) {
      const timeS = n / sampleRate;
      const cycles = hz * timeS + glideHz * glideS * (1 - Math.exp(-timeS / glideS));
      const sound = (1 - noise) * Math.sin(2 * Math.PI * cycles) + (noise * random.normal()) / 2;
      phrase[Math.round(startS * sampleRate) + n] += sound * Math.exp(-timeS / decayS);
    }
  }
  return phrase;
}

const phrasesByRate = new Map<number, Float32Array>();

function faded(whole: Float32Array, seconds: number, sampleRate: number, fadesIn = false): Audio {
  const samples = whole.slice(0, Math.round(seconds * sampleRate));
  for (let n = 0; n < fadeS * sampleRate; n++) {
    const gain = n / (fadeS * sampleRate);
    if (fadesIn) samples[n] *= gain;
    if (n > 0) samples[samples.length - n] *= gain;
  }
  return { sampleRate, channels: [samples] };
}

/** `lossless` is the network's `prototypeResponse` for no decay. */
export function renderPreviews(network: Network, lossless: Float32Array): Preview[] {
  const { sampleRate } = network;
  const decaying = homogeneousResponse(network, ratedT60, previewS * sampleRate);
  const phrase = phrasesByRate.get(sampleRate) ?? drumPhrase(sampleRate);
  phrasesByRate.set(sampleRate, phrase);
  return Object.entries({
    'impulse response': faded(decaying, previewS, sampleRate),
    'lossless tail': faded(
      judgedExcerpt(lossless, sampleRate, Infinity),
      previewS,
      sampleRate,
      true,
    ),
    drums: faded(convolve(phrase, decaying), phraseS, sampleRate),
  }).map(([name, audio]) => ({ name, audio, level: measureLevel(audio) }));
}
