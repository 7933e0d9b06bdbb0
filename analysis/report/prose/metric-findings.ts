import { greatest } from 'd3';
import type { Results } from '../../results/results.ts';
import type { Correlation } from '../../stats/correlation.ts';
import { counted, fixed } from '../../text/wording.ts';
import type { MetricResults } from '../../results/metrics.ts';
import type { Vocabulary } from '../vocabulary.ts';

function correlationText({ n, pearson, systemsOnly }: MetricResults): string {
  const told = ({ r, interval }: Correlation) =>
    `r = ${fixed(r, 2)} (95% CI ${interval.map((end) => fixed(end, 2)).join(' to ')})`;
  const without = systemsOnly
    ? `, and at ${told(systemsOnly.pearson)} without the reference and the anchors`
    : '';
  return `correlated with the mean ratings of ${counted(n, 'sound')} at ${told(pearson)}${without}`;
}

export function metricFindings({ metrics }: Results, { decimals }: Vocabulary): string[] {
  const results = metrics?.results ?? [];
  const plain = results.filter(({ prediction }) => !prediction);
  const best = greatest(plain, (one) => Math.abs((one.systemsOnly ?? one).pearson.r));
  const which = plain.length > 1 ? `, the closest of ${plain.length},` : '';
  return [
    ...results.flatMap((one) =>
      one.prediction
        ? `The predicted ratings, which were computed and not heard, ${correlationText(one)}. They were ${fixed(Math.abs(one.prediction.bias), decimals)} too ${one.prediction.bias > 0 ? 'high' : 'low'} on average, with an RMSE of ${fixed(one.prediction.rmse, decimals)}.`
        : [],
    ),
    ...(best ? [`The metric ${best.name}${which} ${correlationText(best)}.`] : []),
  ];
}
