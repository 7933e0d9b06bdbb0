import type { Texts } from '../../texts/english.ts';
import { impairmentLabels, type SliderScale } from '../shared/scale.ts';
import type { Settings } from './definition.ts';

export function impairmentScale({ scaleLabels }: Settings, texts: Texts): SliderScale {
  const labels = scaleLabels ?? impairmentLabels(texts);
  return { min: 1, max: 5, step: 0.1, labels, labelled: 'marks' };
}
