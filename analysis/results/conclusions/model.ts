import { group } from 'd3';
import { fitMixedModel } from '../../stats/mixed-model/mixed-model.ts';
import type { Observation } from '../../stats/mixed-model/observations.ts';
import { sortedNames } from '../../text/names.ts';
import { conditionsOn, type RatedTrial } from '../rated-trials.ts';

function numbering(names: Iterable<string>): (name: string) => number {
  const numbers = new Map(sortedNames(names).map((name, at) => [name, at]));
  return (name) => numbers.get(name) ?? NaN;
}

/** The mixed model of all scores on these pages, with the conditions called by their names. */
export function modelOf(pages: readonly RatedTrial[]) {
  const itemNumber = numbering(pages.map(({ trial }) => trial));
  const conditionNumber = numbering(conditionsOn(pages));
  const listeners = [...group(pages, ({ listener }) => listener).values()].map((own) => {
    const observations: Observation[] = [];
    for (const { trial, scores } of own) {
      const item = itemNumber(trial);
      scores.forEach((score, name) =>
        observations.push({ item, condition: conditionNumber(name), score }),
      );
    }
    return observations;
  });
  const model = listeners.length > 1 ? fitMixedModel(listeners) : null;
  return (
    model && {
      summary: model.summary,
      mean: (name: string) => model.mean(conditionNumber(name)),
      difference: (a: string, b: string) =>
        model.difference(conditionNumber(a), conditionNumber(b)),
    }
  );
}
