import { feedbackCascade } from '../feedback/index.ts';
import type { Network } from '../network.ts';
import type { Attenuation } from '../render-loop.ts';
import { designAttenuation, lossDb } from './attenuation.ts';
import { isBandDecay, type Decay } from './decay.ts';
import { flatEqualizer, type Equalizer } from './equalizer.ts';

export interface Reverb {
  readonly network: Network;
  readonly attenuation: Attenuation;
  readonly tone: Equalizer;
}

export function designReverb(network: Network, decay: Decay): Reverb {
  const { sampleRate } = network;
  const attenuation = feedbackCascade(network.feedback).delays.map((delays, stage) =>
    delays.map((own, line) => {
      const delay = own + (stage === 0 ? network.delays[line] : 0);
      return isBandDecay(decay)
        ? designAttenuation(delay, decay.t60, sampleRate)
        : flatEqualizer(lossDb(delay, decay.t60, sampleRate));
    }),
  );
  return { network, attenuation, tone: flatEqualizer(0) };
}
