import type { Texts } from '../../texts/english.ts';
import type { SliderScale } from '../shared/scale.ts';
import type { Settings } from './definition.ts';

export function qualityScale({ scaleLabels }: Settings, texts: Texts): SliderScale {
  const labels = scaleLabels ?? [texts.bad, texts.poor, texts.fair, texts.good, texts.excellent];
  return { min: 0, max: 100, decimals: 0, labels, labelled: 'bands' };
}
