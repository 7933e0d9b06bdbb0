import { group } from 'd3';
import type { Design } from '../design/design.ts';
import type { Panelist } from '../design/panel.ts';
import { sortedNames } from '../text/names.ts';
import type { Plan } from '../design/plan.ts';
import { ofKind, type Rating, type Response } from '../design/responses.ts';
import { screeningRatings, screensListeners } from '../design/scale.ts';
import { ascending, tidy } from '../stats/sample.ts';
import { counted, listOf, plain } from '../text/wording.ts';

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
  readonly consented: boolean;
  /** The check that ended the listener's session, one of the screening's `checks`. */
  readonly screenedOut?: string;
  /** Those with ratings, or those of any kind in a study without ratings. */
  readonly trials: number;
  readonly reference: Check;
  readonly midAnchor: Check;
}

export interface Screening {
  readonly kept: readonly string[];
  readonly excluded: readonly string[];
  readonly rules: ScreeningRules;
  /** What ended a session during a hosted test, if anything could: "failed an attention trial". */
  readonly checks?: readonly string[];
  /** Trials in which so many rated the mid anchor highly that it counts against nobody. */
  readonly exemptTrials: readonly string[];
  readonly listeners: readonly Verdict[];
}

/** Whether `part` is more than `percent` of `whole`; exactly that share is not. */
export function exceeds(part: number, whole: number, percent: number): boolean {
  return 100 * part > tidy(percent * whole);
}

function rulesOf({ screening = {} }: Plan, design: Design): ScreeningRules {
  const { scale, conditions, ratingScales } = design;
  const isOn = screening.enabled !== false && ratingScales.some(screensListeners);
  const threshold = (role: string, planned: number | undefined) =>
    isOn && conditions.some((condition) => condition.role === role)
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
  // Whoever answered only pages of other kinds has no rated trial, and is kept unless the plan minds.
  if (Math.max(1, checks.trials) < rules.minTrials) {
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

/** The post-screening of ITU-R BS.1534-3, with the plan's exclusions and the want of consent. */
export function applyScreening(
  panel: readonly Panelist[],
  responses: readonly Response[],
  design: Design,
  plan: Plan,
): Screening {
  const ratings = screeningRatings(responses, design.ratingScales);
  const hasRatings = design.ratingScales.length > 0;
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

  const byListener = group(responses, ({ listener }) => listener);
  const panelists = new Map(panel.map((one) => [one.id, one]));
  const listeners = sortedIds([...panelists.keys()]).map((listener): Verdict => {
    const {
      excludedByPlan = false,
      withoutConsent = [],
      screenedOut,
    } = panelists.get(listener) ?? {};
    const given = byListener.get(listener) ?? [];
    const own = screeningRatings(given, design.ratingScales);
    const anchors = midAnchor(own);
    const checks = {
      trials: new Set((hasRatings ? ofKind(given, 'rating') : given).map(({ trial }) => trial))
        .size,
      reference: check(reference(own), missesReference),
      midAnchor: check(
        anchors,
        missesAnchor,
        anchors.filter(({ trial }) => !exempt.has(trial)),
      ),
    };
    const bar =
      (withoutConsent.length > 0 && 'Did not consent') ||
      (screenedOut && `Screened out during the test: ${screenedOut}`) ||
      (excludedByPlan && 'Excluded by the plan');
    const verdict = bar ? { kept: false, reason: bar } : judge(checks, rules);
    return {
      listener,
      ...verdict,
      excludedByPlan,
      consented: withoutConsent.length === 0,
      ...(screenedOut && { screenedOut }),
      ...checks,
    };
  });
  const checks = sortedNames(panel.flatMap((one) => one.checks ?? one.screenedOut ?? []));
  return {
    ...partition(listeners),
    rules,
    ...(checks.length > 0 && { checks }),
    exemptTrials: sortedNames(exempt),
    listeners,
  };
}
