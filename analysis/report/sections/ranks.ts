import { max } from 'd3';
import type { Results } from '../../results/results.ts';
import type { ReportSection } from '../content.ts';
import { estimatesTable, listenerContent } from '../inference-layout.ts';
import { inSteps, type Vocabulary } from '../vocabulary.ts';

export function ranksSection({ overListeners }: Results, words: Vocabulary): ReportSection {
  const { ranks } = overListeners;
  const best = max(ranks, ({ estimates }) => estimates.length) ?? 2;
  const axis = { label: 'Mean rank (1 is worst)', min: 1, max: Math.max(2, best) };
  const kind = { name: 'ranks', title: 'Mean ranks', axis, mean: 'Mean rank' };
  return {
    heading: 'Rankings',
    content: [
      ...listenerContent(kind, ranks, words),
      ...estimatesTable('ranks', ranks, inSteps(words)),
    ],
  };
}
