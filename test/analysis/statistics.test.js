import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { analyze } from '../../analysis/index.ts';
import { bimodality } from '../../analysis/stats/bimodality.ts';
import { binomialTest } from '../../analysis/stats/binomial-test.ts';
import { meanBootstrap } from '../../analysis/stats/bootstrap-mean.ts';
import { box } from '../../analysis/stats/box.ts';
import { adjustP } from '../../analysis/stats/corrections.ts';
import { shapiroWilk } from '../../analysis/stats/shapiro-wilk.ts';
import { expectClose, responsesOf } from './support.js';

const r = JSON.parse(readFileSync(new URL('fixtures/r-results.json', import.meta.url), 'utf8'));
const bootstrapMean = (sample, seed) => meanBootstrap(seed)(sample);
const onlyGroup = (rows, trials) =>
  analyze(responsesOf(rows), { groups: [{ name: 'all', trials }] }).groups[0];

describe.each(r.pairs)('on $name', (expected) => {
  const { a, b } = expected;
  const rows = a.flatMap((_, at) => [
    [`L${at}`, 't', 'a', a[at]],
    [`L${at}`, 't', 'b', b[at]],
  ]);
  const {
    conditions: [summary],
    comparisons: [comparison],
  } = onlyGroup(rows, ['t']);

  test('quartiles are Tukey’s hinges and whiskers end as in R’s boxplot', () => {
    expectClose(summary, expected.box);
  });

  test('Shapiro–Wilk and the bimodality coefficient are R’s, or null where R has none', () => {
    expectClose(shapiroWilk(a), expected.shapiro, 1e-6);
    expectClose(bimodality(a), expected.bimodality);
  });

  test('Wilcoxon’s p is coin’s exact one up to 100 differences, and wilcox.test’s beyond', () => {
    const exact = a.filter((score, at) => score !== b[at]).length <= 100;
    const { v, pNormal, pExact, rankBiserial } = expected;
    expectClose(comparison, { v, pNormal, rankBiserial, exact, p: exact ? pExact : pNormal });
  });

  test('the Hodges–Lehmann shift and its interval are R’s', () => {
    expectClose(comparison, expected.hodgesLehmann);
  });

  test('the paired t contrast is R’s, or null where the differences do not vary', () => {
    expectClose(comparison.contrast, expected.t, 1e-7);
  });

  test('the permutation test is within four standard errors of R’s', () => {
    const p = expected.pPermutation;
    const standardError = Math.sqrt(p * (1 - p) * (1 / 10_000 + 1 / 40_000));
    expect(Math.abs(comparison.permutation.p - p)).toBeLessThanOrEqual(4 * standardError + 1e-4);
  });

  test('the bootstrap interval’s ends are within 6% of its width of R’s', () => {
    if (expected.bootstrap === null) return expect(summary.meanInterval).toBeNull();
    const [low, high] = expected.bootstrap;
    const errors = summary.meanInterval.map((end, at) => Math.abs(end - expected.bootstrap[at]));
    expect(Math.max(...errors)).toBeLessThanOrEqual(0.06 * (high - low));
  });
});

describe.each(r.designs)('on a design with $name', ({ rows, conditions, effects, friedman }) => {
  const ratings = rows.flatMap((scores, listener) =>
    scores.map((score, at) => [
      `L${listener}`,
      `t${Math.floor(at / conditions)}`,
      `c${at % conditions}`,
      score,
    ]),
  );

  const trials = [...new Set(ratings.map(([, trial]) => trial))];
  const { omnibus } = analyze(responsesOf(ratings), {
    scale: { min: -300, max: 300 },
    groups: [{ name: 'all', trials }],
  }).groups[0];

  test('the ANOVA, Huynh–Feldt correction and multivariate test are car’s', () => {
    expectClose(omnibus.anova.effects, effects, 1e-7);
  });

  test('Friedman’s test is R’s', () => {
    expectClose(omnibus.friedman, friedman);
  });

  test('Huynh–Feldt is picked if ε > 0.85 and the panel is small, or if nothing else exists', () => {
    const [{ epsilon, multivariate }] = effects;
    const univariate = !multivariate || (epsilon > 0.85 && rows.length < conditions + 30);
    const [effect] = omnibus.anova.effects;
    expect([effect.test, effect.p]).toEqual(
      univariate ? ['huynh-feldt', effect.pHuynhFeldt] : ['multivariate', effect.multivariate.p],
    );
  });
});

test('Bonferroni, Holm and Hochberg are R’s p.adjust', () => {
  for (const { p, ...adjusted } of r.families) {
    for (const [name, expected] of Object.entries(adjusted))
      expectClose(adjustP(p, name), expected);
  }
});

test('a missing p-value is no member of its family', () => {
  expect(adjustP([0.01, null, 0.2], 'bonferroni')).toEqual([0.02, null, 0.4]);
});

test('the binomial test and its interval are R’s binom.test', () => {
  for (const { counts, ...expected } of r.binomials) expectClose(binomialTest(...counts), expected);
});

test('the notch is the median ± 1.57 IQR/√n', () => {
  expectClose(box([10, 20, 40, 70]).notch, [30 - (1.57 * 40) / 2, 30 + (1.57 * 40) / 2]);
});

test('the bootstrap resamples listeners, so a listener’s repeated scores do not narrow it', () => {
  const scores = [20, 35, 50, 55, 70, 90];
  const repeated = scores.map((score) => Array(10).fill(score));
  expect(bootstrapMean(repeated, 1)).toEqual(
    bootstrapMean(
      scores.map((score) => [score]),
      1,
    ),
  );
});

test('the bootstrap depends on its seed and on nothing else', () => {
  const scores = [21.3, 35.7, 50.1, 55.9, 70.2, 90.4, 44.4, 61.8].map((score) => [score]);
  expect(bootstrapMean(scores.toReversed(), 1)).toEqual(bootstrapMean(scores, 1));
  expect(bootstrapMean(scores, 2)).not.toEqual(bootstrapMean(scores, 1));
});

test('Shapiro–Wilk gives no p beyond the 5,000 values for which it is known', () => {
  const ramp = (length) => Array.from({ length }, (_, at) => at);
  expect(shapiroWilk(ramp(5000)).p).toBeLessThan(1e-30);
  expect(shapiroWilk(ramp(5001))).toMatchObject({ p: null, w: expect.closeTo(3 / Math.PI, 2) });
});
