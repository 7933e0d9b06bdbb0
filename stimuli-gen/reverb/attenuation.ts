import { LRUCache } from 'lru-cache';
import { sum } from 'simple-statistics';
import { attenuatedDelays, lossDb } from '../network/attenuation.ts';
import type { Network } from '../network/network.ts';
import type { Attenuation } from '../network/kernel/program.ts';
import { fitFrequencies } from './band-curve.ts';
import { isBandDecay, type BandDecay, type Decay } from './decay.ts';
import { flatEqualizer, gridOf, responseDb, type Equalizer } from '../audio/equalizer.ts';
import { fitEqualizer } from './fit-equalizer.ts';
import { beyond, designLossShape } from './loss-shape.ts';

const centreWeight = 20;
/** No frequency rings longer than the longest target by more than this factor. */
const maxOvershoot = 1.5;
/** The fit loses its way among bands that differ by more, so the slow ones are shortened first. */
const maxT60Ratio = 200;

/** Makes the filter that gives a delay its share of the decay. It never amplifies. */
export function attenuationDesigner(decay: Decay, sampleRate: number) {
  return isBandDecay(decay)
    ? bandAttenuationDesigner(decay, sampleRate)
    : (delaySamples: number) => flatEqualizer(lossDb(delaySamples, decay.t60, sampleRate));
}

/** All networks of a study's section aim for the same shape, which takes longer to fit than a filter. */
const lossShapes = new LRUCache<string, ReturnType<typeof designLossShape>, [BandDecay, number]>({
  max: 16,
  memoMethod: (_key, _stale, { context }) => designLossShape(...context),
});

function bandAttenuationDesigner({ t60: wanted, levelsDb }: BandDecay, sampleRate: number) {
  const t60s = wanted.map((t60) => Math.min(t60, maxT60Ratio * Math.min(...wanted)));
  const context: [BandDecay, number] = [{ t60: t60s, levelsDb }, sampleRate];
  const { frequenciesHz, rates } = lossShapes.memo(JSON.stringify(context), { context });
  const grid = gridOf(frequenciesHz, sampleRate);
  const denseGrid = gridOf(fitFrequencies(t60s, sampleRate, 64), sampleRate);

  return (delaySamples: number): Equalizer => {
    if (delaySamples === 0) return flatEqualizer(0);
    const targetsDb = rates.map((rate) => lossDb(delaySamples, 1 / rate, sampleRate));
    const residualsOf = (response: readonly number[]) =>
      response.map((db, point) => {
        const error = db / targetsDb[point] - 1;
        const weight = point < t60s.length ? centreWeight : 1;
        return weight * error - centreWeight * beyond(-error, 0.1);
      });
    const fitted = fitEqualizer(t60s.length, grid, residualsOf, Math.max(...targetsDb));

    // A fit promises nothing between its points, and a gain of 0 dB anywhere would never decay.
    const ceilingDb = lossDb(delaySamples, maxOvershoot * Math.max(...t60s), sampleRate);
    const excessDb = beyond(Math.max(...responseDb(fitted, denseGrid)), ceilingDb);
    return { ...fitted, gainDb: fitted.gainDb - excessDb };
  };
}

export function designAttenuation(network: Network, decay: Decay): Attenuation {
  const designFor = attenuationDesigner(decay, network.sampleRate);
  return attenuatedDelays(network).map((delays) => delays.map(designFor));
}

/** The T60 that the filters give at each frequency: the loop's whole delay over its whole loss. */
export function designedT60s(
  network: Network,
  attenuation: Attenuation,
  frequenciesHz: readonly number[],
): number[] {
  const grid = gridOf(frequenciesHz, network.sampleRate);
  const responses = attenuation.flat().map((equalizer) => responseDb(equalizer, grid));
  const lossAtOneSecondDb = lossDb(sum(attenuatedDelays(network).flat()), 1, network.sampleRate);
  return frequenciesHz.map((_, point) => lossAtOneSecondDb / sum(responses.map((db) => db[point])));
}
