import { group } from 'd3';
import type { Design } from '../design/design.ts';
import type { Remarks } from '../design/remarks.ts';
import { nameFinder } from '../design/spellings.ts';
import { sortedNames } from '../text/names.ts';
import type { Plan } from '../design/plan.ts';
import type { Rating } from '../design/responses.ts';
import { ascending, tidy } from '../stats/sample.ts';
import { counted, listOf, plain, quoted } from '../text/wording.ts';

export interface ScreeningRules {
  /** Null where the rule is off, or the study lacks its condition. */
  readonly referenceBelow: number | null;
  readonly anchorAbove: number | null;
  readonly missPercent: number;
  readonly exemptPercent: number;
  readonly minTrials: number;
}

/** How a listener rated the hidden reference or the mid anchor. */
export interface Check {
  readonly trials: number;
  readonly misses: number;
  /** Ascending, without those of exempt trials. */
  readonly scores: readonly number[];
}

export interface Verdict {
  readonly listener: string;
  readonly kept: boolean;
  readonly reason: string;
  readonly excludedByPlan: boolean;
  readonly trials: number;
  readonly reference: Check;
  readonly midAnchor: Check;
}

export interface Screening {
  readonly kept: readonly string[];
  readonly excluded: readonly string[];
  readonly rules: ScreeningRules;
  /** Trials in which so many rated the mid anchor highly that it counts against nobody. */
  readonly exemptTrials: readonly string[];
  readonly listeners: readonly Verdict[];
}

/** Whether `part` is more than `percent` of `whole`; exactly that share is not. */
function exceeds(part: number, whole: number, percent: number): boolean {
  return 100 * part > tidy(percent * whole);
}

function rulesOf({ screening = {} }: Plan, { scale, conditions }: Design): ScreeningRules {
  const threshold = (role: string, planned: number | undefined) =>
    screening.enabled !== false && conditions.some((condition) => condition.role === role)
      ? (planned ?? tidy(scale.min + 0.9 * (scale.max - scale.min)))
      : null;
  return {
    referenceBelow: threshold('reference', screening.referenceBelow),
    anchorAbove: threshold('mid anchor', screening.anchorAbove),
    missPercent: screening.missPercent ?? 15,
    exemptPercent: screening.exemptPercent ?? 25,
    minTrials: screening.minTrials ?? 1,
  };
}

function judge(checks: Pick<Verdict, 'trials' | 'reference' | 'midAnchor'>, rules: ScreeningRules) {
  const findings = [
    { ...checks.reference, limit: rules.referenceBelow, what: 'the hidden reference below' },
    { ...checks.midAnchor, limit: rules.anchorAbove, what: 'the mid anchor above' },
  ].flatMap(({ trials, misses, limit, what }) => {
    if (limit === null || trials === 0) return [];
    const text = `${what} ${plain(limit)} in ${misses} of ${counted(trials, 'trial')}`;
    return [{ text, fails: exceeds(misses, trials, rules.missPercent) }];
  });
  if (checks.trials < rules.minTrials) {
    findings.push({ text: `only ${counted(checks.trials, 'trial')}`, fails: true });
  }
  const failed = findings.filter(({ fails }) => fails);
  const told = (failed.length > 0 ? failed : findings).map(({ text }) => text);
  return {
    kept: failed.length === 0,
    reason: told.length > 0 ? `Rated ${listOf(told)}` : 'No rule applies',
  };
}

/** Numbers by value, other ids by their characters. */
function sortedIds(ids: string[]): string[] {
  return ids.every((id) => /^\D*\d*$/.test(id)) ? sortedNames(ids) : ids.sort();
}

export function partition(verdicts: readonly Verdict[]): Pick<Screening, 'kept' | 'excluded'> {
  const idsOf = (kept: boolean) =>
    verdicts.filter((one) => one.kept === kept).map((one) => one.listener);
  return { kept: idsOf(true), excluded: idsOf(false) };
}

/** The post-screening of ITU-R BS.1534-3, on ratings without the training trials. */
export function screen(
  ratings: readonly Rating[],
  design: Design,
  plan: Plan,
  remarks: Remarks,
): Screening {
  const rules = rulesOf(plan, design);
  const [reference, midAnchor] = ['reference', 'mid anchor'].map((role) => {
    const name = design.conditions.find((condition) => condition.role === role)?.name;
    return (among: readonly Rating[]) => among.filter(({ condition }) => condition === name);
  });
  const missesReference = ({ score }: Rating) => score < (rules.referenceBelow ?? -Infinity);
  const missesAnchor = ({ score }: Rating) => score > (rules.anchorAbove ?? Infinity);

  const headCount = (among: Rating[]) => new Set(among.map(({ listener }) => listener)).size;
  const exempt = new Set(
    [...group(midAnchor(ratings), ({ trial }) => trial)]
      .filter(([, all]) =>
        exceeds(headCount(all.filter(missesAnchor)), headCount(all), rules.exemptPercent),
      )
      .map(([trial]) => trial),
  );
  const check = (all: Rating[], isMiss: (rating: Rating) => boolean, counting = all): Check => ({
    trials: all.length,
    misses: counting.filter(isMiss).length,
    scores: ascending(counting.map(({ score }) => score)),
  });

  const byListener = group(ratings, ({ listener }) => listener);
  const find = nameFinder(byListener.keys());
  const named = plan.screening?.exclude ?? [];
  const barred = new Set(named.map(find));
  if (barred.has(undefined) && ratings.length > 0) {
    const unknown = listOf(named.filter((id) => find(id) === undefined).map(quoted));
    remarks.warnings.push(`The plan excludes ${unknown}, but no listener has that id.`);
  }

  const listeners = sortedIds([...byListener.keys()]).map((listener): Verdict => {
    const own = byListener.get(listener) ?? [];
    const anchors = midAnchor(own);
    const checks = {
      trials: new Set(own.map(({ trial }) => trial)).size,
      reference: check(reference(own), missesReference),
      midAnchor: check(
        anchors,
        missesAnchor,
        anchors.filter(({ trial }) => !exempt.has(trial)),
      ),
    };
    const verdict = barred.has(listener)
      ? { kept: false, reason: 'Excluded by the plan' }
      : judge(checks, rules);
    return { listener, ...verdict, excludedByPlan: barred.has(listener), ...checks };
  });
  return { ...partition(listeners), rules, exemptTrials: sortedNames(exempt), listeners };
}
