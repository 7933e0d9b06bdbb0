import { readFileSync } from 'node:fs';
import { group, sum } from 'd3';
import { describe, expect, test } from 'vitest';
import { pearson, spearman } from '../../analysis/stats/correlation.ts';
import { fitMixedModel, mostModelLevels } from '../../analysis/stats/mixed-model/mixed-model.ts';
import { fitMonotonicMapping, mapped } from '../../analysis/stats/monotonic-mapping.ts';
import { tTestPower } from '../../analysis/stats/power.ts';
import { rankSumTest } from '../../analysis/stats/rank-sum.ts';
import { estimateMean, testEstimate, welchDifference } from '../../analysis/stats/t-test.ts';
import { expectClose } from './support.js';

const r = JSON.parse(
  readFileSync(new URL('fixtures/inference-results.json', import.meta.url), 'utf8'),
);

/** Fits `[listener, item, condition, score]` rows, numbered from 1 as in R. */
function fit(rows) {
  return fitMixedModel(
    [...group(rows, ([listener]) => listener).values()].map((own) =>
      own.map(([, item, condition, score]) => ({
        item: item - 1,
        condition: condition - 1,
        score,
      })),
    ),
  );
}

describe('the mixed model', () => {
  test.each(r.models)('is lmerTest’s on $name', (expected) => {
    const model = fit(expected.rows);
    const { spreads, singular, deviance, p } = model.summary;
    const last = expected.test.df[0];
    expect(singular).toBe(expected.singular);
    expectClose(deviance, expected.deviance, 1e-8);
    for (const [effect, spread] of Object.entries(expected.spreads)) {
      if (spread === null) expect(spreads[effect]).toBeNull();
      else expect(spreads[effect], effect).toBeCloseTo(spread, 2);
    }
    expectClose(model.summary, expected.test, 2e-4);
    expectClose(Math.log(p), Math.log(expected.p), 2e-4);
    expectClose(model.mean(last), expected.lastMean, 2e-4);
    expectClose(model.difference(last, 0), expected.lastLessFirst, 2e-4);
  });

  test('is tested on singular fits of every effect', () => {
    const zeros = r.models.flatMap(({ spreads }) =>
      Object.keys(spreads).filter((effect) => spreads[effect] !== null && spreads[effect] < 1e-4),
    );
    expect(new Set(zeros)).toEqual(new Set(['listener', 'item', 'listenerByCondition']));
  });

  test('gives the same digits in any order of the rows', () => {
    const { rows } = r.models[1];
    expect(fit(rows.toReversed()).summary).toEqual(fit(rows).summary);
  });

  test('is null when the scores leave no residual', () => {
    const { rows } = r.models[0];
    expect(fit(rows.map(([l, i, c]) => [l, i, c, 50]))).toBeNull();
    expect(fit(rows.map(([l, i, c]) => [l, i, c, 10 * c + l * l + 3 * i]))).toBeNull();
  });

  test('cannot compare two conditions that each have one item of their own', () => {
    const rows = r.models[0].rows.filter(([, item, condition]) => item === Math.min(2, condition));
    expect(fit(rows).difference(0, 1)).toBeNull();
    expect(fit(rows).difference(1, 2)).not.toBeNull();
  });

  test('leaves the item effect out beyond its limit', () => {
    const rows = Array.from({ length: 4 * mostModelLevels }, (_, at) => {
      return [at % 7, 1 + (at >> 2), 1 + (at % 2), (at * 37) % 101];
    });
    expect(fit(rows).summary.spreads.item).toBeNull();
  });
});

test.each(r.samples)('Mann–Whitney’s and Welch’s tests are R’s on samples %#', (expected) => {
  const { a, b } = expected;
  expectClose(rankSumTest(a, b), expected.ranks, 1e-7);
  expectClose(testEstimate(welchDifference(estimateMean(a), estimateMean(b))), expected.welch);
});

test.each(r.powers)('the power with $listeners listeners is power.t.test’s', (expected) => {
  const { difference, sd, alpha, listeners, power } = expected;
  const shift = (difference / sd) * Math.sqrt(listeners);
  expectClose(tTestPower(shift, listeners - 1, alpha), power, 1e-7);
});

describe.each(r.metrics)('a metric with $name', (expected) => {
  const { x, y } = expected;

  test('has R’s correlations', () => {
    expectClose(pearson(x, y), expected.pearson);
    expectClose(spearman(x, y).r, expected.spearman);
  });

  test('is mapped by the monotonic cubic that R’s constrained optimiser finds', () => {
    const mapping = fitMonotonicMapping(x, y);
    const squares = sum(x, (value, at) => (mapped(mapping, value) - y[at]) ** 2);
    expectClose(Math.sqrt(squares / (x.length - 4)), expected.rmse.value, 1e-4);
  });
});

test('an estimate with almost no degrees of freedom gets no interval and no p', () => {
  const withDf = (df) => testEstimate({ value: 0, standardError: 1, df });
  expect(withDf(0.001)).toMatchObject({ interval: null, p: null });
  // qt(0.975, 0.1) in R
  expect(withDf(0.1).interval[1] / 1.682362289e12).toBeCloseTo(1, 6);
});
