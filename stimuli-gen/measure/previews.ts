// Sounds by which to hear a network in its report.
import type { Audio } from '../audio/audio.ts';
import { convolve } from '../audio/convolve.ts';
import { homogeneousResponse } from '../network/attenuation.ts';
import type { Network } from '../network/network.ts';
import { createRandom } from '../random.ts';
import { ratedT60 } from './coloration/coloration.ts';
import { judgedExcerpt, prototypeResponse } from './coloration/network-coloration.ts';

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

function decayingResponse(network: Network): Float32Array {
  return homogeneousResponse(network, ratedT60, previewS * network.sampleRate);
}

export const previewNames = ['impulse response', 'lossless tail', 'drums'] as const;

/** One of a network's sounds, unscaled and without the dry signal. */
export function renderPreview(network: Network, name: (typeof previewNames)[number]): Audio {
  const { sampleRate } = network;
  const faded = (samples: Float32Array, seconds: number, fadesIn = false) => {
    const length = Math.round(seconds * sampleRate);
    const ramp = (n: number) => Math.min(1, n / (fadeS * sampleRate));
    const shaped = (value: number, n: number) => value * ramp(length - n) * (fadesIn ? ramp(n) : 1);
    return { sampleRate, channels: [samples.subarray(0, length).map(shaped)] };
  };
  if (name === 'impulse response') return faded(decayingResponse(network), previewS);
  if (name === 'drums') {
    return faded(convolve(drumPhrase(sampleRate), decayingResponse(network)), phraseS);
  }
  const tail = judgedExcerpt(prototypeResponse(network, Infinity), sampleRate, Infinity);
  return faded(tail, previewS, true);
}
