import type { Texts } from '../../texts/english.ts';
import type { Settings } from '../shared/categories.ts';
import { impairmentLabels } from '../shared/scale.ts';

export function degradationScale({ scaleLabels }: Settings, texts: Texts) {
  return {
    attribute: 'Degradation (DCR)',
    values: ['1', '2', '3', '4', '5'],
    labels: scaleLabels ?? impairmentLabels(texts),
  };
}
