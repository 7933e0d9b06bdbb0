import { group } from 'd3';
import type { Design } from '../design/design.ts';
import { byWording } from '../design/groups.ts';
import { analyseInParts, limits, refuseBeyond } from '../limits.ts';
import { sortedNames } from '../text/names.ts';
import type { Response } from '../design/responses.ts';
import { adjustP } from '../stats/corrections.ts';
import type { AnalysisSettings } from './settings.ts';

/** The answers about one condition in one trial, or in all trials when `trial` is null. */
export interface TrialCell {
  readonly trial: string | null;
  readonly condition: string;
  readonly n: number;
}

/** Sorts responses of a kind other than ratings into cells. */
export function cellsOf<Answer extends Response>(
  answers: readonly Answer[],
  design: Design,
  { pooled }: { pooled: boolean },
) {
  const byTrial = group(answers, ({ trial }) => trial);
  refuseBeyond(limits.groups, byTrial.size, 'trial', analyseInParts);
  const cellsIn = (trial: string | null, among: readonly Answer[]) => {
    const byCondition = group(among, ({ condition }) => condition);
    return design.conditions.flatMap(({ name: condition }) => {
      const own = byCondition.get(condition);
      return own
        ? [{ cell: { trial, condition, n: own.length } satisfies TrialCell, answers: own }]
        : [];
    });
  };
  const cells = sortedNames(byTrial.keys()).flatMap((trial) =>
    cellsIn(trial, byTrial.get(trial) ?? []),
  );
  const all =
    pooled && byWording(byTrial.keys(), design).length === 1 ? cellsIn(null, answers) : [];
  // Where no condition comes in two trials, pooling would only repeat the cells.
  return all.length < cells.length ? [...cells, ...all] : cells;
}

/** Corrects the p-values of the conditions in each trial as one family. */
export function withAdjustedP<Test extends TrialCell & { p: number | null }>(
  tests: readonly Test[],
  settings: AnalysisSettings,
) {
  return [...group(tests, ({ trial }) => trial).values()].flatMap((family) => {
    const adjusted = adjustP(
      family.map(({ p }) => p),
      settings.correction,
    );
    return family.map((test, at) => ({
      ...test,
      pAdjusted: adjusted[at],
      significant: (adjusted[at] ?? 1) < settings.alpha,
    }));
  });
}

export interface Decision {
  readonly pAdjusted: number | null;
  readonly significant: boolean;
}
