import { sampleCorrelation } from 'simple-statistics';
import { expect, test } from 'vitest';
import { networkColoration } from '../../stimuli-gen/measure/coloration/network-coloration.ts';
import { reverberate } from '../../stimuli-gen/network/kernel/reverberate.ts';
import { designReverb, designStereo } from '../../stimuli-gen/reverb/index.ts';
import { denseNetwork, diffusedNetwork, energyOf } from '../support/reverbs.js';

test.each([
  ['plain', denseNetwork('orthogonal')],
  ['scattering', denseNetwork('scattering')],
  ['diffused', diffusedNetwork()],
])(
  'the two outputs of a %s network are as loud and as colored as its one, and uncorrelated',
  (_, network) => {
    const mono = designReverb(network, { t60: 2 });
    const { outputs, warnings } = designStereo(mono);
    const [single, left, right] = [mono, ...outputs].map((reverb) => reverberate(reverb, 144_000));
    expect(
      Math.abs(sampleCorrelation([...left.subarray(4800)], [...right.subarray(4800)])),
    ).toBeLessThan(0.2);
    const ratingOf = (reverb) => networkColoration(reverb.network).predictedRating;
    [left, right].forEach((response, side) => {
      expect(energyOf(response) / energyOf(single)).toBeCloseTo(1, 3);
      expect(Math.abs(ratingOf(outputs[side]) - ratingOf(mono))).toBeLessThan(5);
    });
    expect(warnings).toEqual([]);
  },
);
