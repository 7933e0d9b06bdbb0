import type { Texts } from '../../texts/english.ts';
import type { Settings } from '../shared/categories.ts';

export function comparisonScale({ scaleLabels }: Settings, texts: Texts) {
  const worse = [texts.muchWorse, texts.worse, texts.slightlyWorse];
  const better = [texts.slightlyBetter, texts.better, texts.muchBetter];
  return {
    attribute: 'Comparison (CCR)',
    values: ['-3', '-2', '-1', '0', '1', '2', '3'],
    labels: scaleLabels ?? [...worse, texts.aboutTheSame, ...better],
    centre: 0,
  };
}
