import { adjustP } from '../stats/corrections.ts';
import { hodgesLehmann, type Shift } from '../stats/hodges-lehmann.ts';
import type { MedianTest } from '../stats/median-permutation.ts';
import { signedRankTest, type SignedRankTest } from '../stats/signed-rank.ts';
import { tTest, type TTest } from '../stats/t-test.ts';
import type { PairSample, Samples } from './samples.ts';
import type { AnalysisSettings } from './settings.ts';

/** Wilcoxon's test of one pair of conditions. Differences are a − b. */
export interface BriefComparison extends SignedRankTest {
  readonly a: string;
  readonly b: string;
  /** The number of differences, zeros included. */
  readonly n: number;
  /** `p` under the plan's correction, which decides `significant`. */
  readonly pAdjusted: number;
  readonly significant: boolean;
}

export interface Comparison extends BriefComparison, Shift {
  readonly pBonferroni: number;
  readonly pHolm: number;
  readonly pHochberg: number;
  readonly permutation: { readonly p: number; readonly pAdjusted: number };
  /** The paired t-test on each listener's mean difference. */
  readonly contrast: TTest & { readonly pHochberg: number | null };
}

function wilcoxon({ a, b, differences }: PairSample) {
  return { a, b, n: differences.length, ...signedRankTest(differences) };
}

function decide<Test extends { p: number }>(
  family: readonly Test[],
  { correction, alpha }: AnalysisSettings,
) {
  const adjusted = adjustP(
    family.map(({ p }) => p),
    correction,
  );
  return family.map((test, at) => ({
    ...test,
    pAdjusted: adjusted[at],
    significant: adjusted[at] < alpha,
  }));
}

export function compareBriefly(samples: Samples, settings: AnalysisSettings): BriefComparison[] {
  return decide(Array.from(samples.pairs(), wilcoxon), settings);
}

/** Tests every pair of conditions in a group. The pairs are one family for each correction. */
export function compare(
  samples: Samples,
  settings: AnalysisSettings,
  medianTest: MedianTest,
): Comparison[] {
  const family = Array.from(samples.pairs(), (pair) => ({
    ...wilcoxon(pair),
    ...hodgesLehmann(pair.differences),
    permutation: { p: medianTest(pair.scoresA, pair.scoresB) },
    contrast: tTest(pair.listenerDifferences()),
  }));
  const [bonferroni, holm, hochberg] = (['bonferroni', 'holm', 'hochberg'] as const).map((name) =>
    adjustP(
      family.map(({ p }) => p),
      name,
    ),
  );
  const permutations = adjustP(
    family.map(({ permutation }) => permutation.p),
    settings.correction,
  );
  const contrasts = adjustP(
    family.map(({ contrast }) => contrast.p),
    'hochberg',
  );
  return decide(family, settings).map(({ permutation, contrast, ...test }, at) => ({
    ...test,
    pBonferroni: bonferroni[at],
    pHolm: holm[at],
    pHochberg: hochberg[at],
    permutation: { ...permutation, pAdjusted: permutations[at] },
    contrast: { ...contrast, pHochberg: contrasts[at] },
  }));
}

/** The fewest differences with which a family of this size can hold a significant test. */
export function fewestDifferencesNeeded(
  familySize: number,
  { correction, alpha }: AnalysisSettings,
): number {
  let n = 1;
  // Differences that all have one sign give the smallest p, 2/2ⁿ.
  while (adjustP(Array<number>(familySize).fill(2 ** (1 - n)), correction)[0] >= alpha) n++;
  return n;
}
