import type { Texts } from '../../texts/english.ts';
import type { SliderScale } from '../shared/scale.ts';
import type { Settings } from './definition.ts';

export function impairmentScale({ scaleLabels }: Settings, texts: Texts): SliderScale {
  const { veryAnnoying, annoying, slightlyAnnoying, perceptible, imperceptible } = texts;
  const labels = scaleLabels ?? [
    veryAnnoying,
    annoying,
    slightlyAnnoying,
    perceptible,
    imperceptible,
  ];
  return { min: 1, max: 5, decimals: 1, labels, labelled: 'marks' };
}
