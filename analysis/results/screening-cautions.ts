// Warnings that the screening may have excluded the wrong listeners, or kept them.
import { group, rollups, sum } from 'd3';
import type { Dataset } from '../design/dataset.ts';
import type { Design } from '../design/design.ts';
import type { Panelist } from '../design/panel.ts';
import type { Plan } from '../design/plan.ts';
import type { Response } from '../design/responses.ts';
import { screeningRatings } from '../design/scale.ts';
import { compareNames, sortedNames } from '../text/names.ts';
import { counted, listOf, plain, quoted } from '../text/wording.ts';
import type { RatedTrial } from './rated-trials.ts';
import { applyScreening, exceeds, type Screening, type Verdict } from './screening.ts';

interface Screened {
  readonly screening: Screening;
  readonly panel: readonly Panelist[];
  readonly responses: readonly Response[];
  readonly design: Design;
  readonly plan: Plan;
}

const failsRules = (one: Verdict) =>
  !one.kept && one.consented && !one.excludedByPlan && !one.screenedOut;

function nameWithRole({ conditions }: Design, wanted: string): string {
  return conditions.find(({ role }) => role === wanted)?.name ?? '';
}

/** Names the rules by which more than half of the listeners were excluded. */
export function warnOfLosses({ screening, design }: Screened): string[] {
  const { listeners, kept, rules } = screening;
  const failed = listeners.filter(failsRules);
  if (kept.length > 0 && failed.length <= kept.length) return [];
  const missing = (check: 'reference' | 'midAnchor') =>
    failed.filter(({ [check]: { misses, trials } }) => exceeds(misses, trials, rules.missPercent));
  const causes = [
    {
      count: missing('reference').length,
      fault: `rated ${quoted(nameWithRole(design, 'reference'))} below ${plain(rules.referenceBelow ?? 0)} too often`,
      cure: 'Check that it is the hidden reference, and if not, set "reference" in the plan.',
    },
    {
      count: missing('midAnchor').length,
      fault: `rated ${quoted(nameWithRole(design, 'mid anchor'))} above ${plain(rules.anchorAbove ?? 0)} too often`,
      cure: 'Check that it is the mid anchor, and if not, set "anchors.mid" in the plan.',
    },
    {
      count: failed.filter(({ trials }) => Math.max(1, trials) < rules.minTrials).length,
      fault: `rated fewer than ${rules.minTrials} trials`,
      cure: 'Check "screening.minTrials" in the plan.',
    },
    {
      count: listeners.filter(({ excludedByPlan }) => excludedByPlan).length,
      fault: 'are excluded by the plan',
    },
    {
      count: listeners.filter(({ screenedOut }) => screenedOut).length,
      fault: 'failed a check during the test',
    },
  ]
    .filter(({ count }) => count > 0)
    .sort((a, b) => b.count - a.count);
  const extent =
    kept.length === 0
      ? `every listener (${listeners.length}), so only the results without screening are given`
      : `${listeners.length - kept.length} of the ${listeners.length} listeners, so the results rest on ${kept.length}`;
  const sentences = [
    `Screening excluded ${extent}.`,
    `Of those, ${listOf(causes.map(({ count, fault }) => `${count} ${fault}`))}.`,
    causes[0]?.cure,
    causes.some(({ fault }) => fault.endsWith('too often')) &&
      'To keep everybody, put "screening: { enabled: false }" in the plan.',
  ];
  return [sentences.filter(Boolean).join(' ')];
}

/** Names the trials without which most of the excluded listeners would pass. */
export function warnOfHardTrials({
  screening,
  panel,
  responses,
  design,
  plan,
}: Screened): string[] {
  const failed = new Set(screening.listeners.filter(failsRules).map(({ listener }) => listener));
  const isMost = (count: number) => count > Math.max(1, failed.size / 2);
  if (!isMost(failed.size)) return [];
  const { referenceBelow, anchorAbove } = screening.rules;
  const [reference, midAnchor] = ['reference', 'mid anchor'].map((role) =>
    nameWithRole(design, role),
  );
  const ratings = screeningRatings(responses, design.ratingScales);
  const misses = ratings.filter(
    ({ listener, trial, condition, score }) =>
      failed.has(listener) &&
      (condition === reference
        ? score < (referenceBelow ?? -Infinity)
        : condition === midAnchor &&
          score > (anchorAbove ?? Infinity) &&
          !screening.exemptTrials.includes(trial)),
  );
  const suspects = rollups(
    misses,
    (own) => new Set(own.map(({ listener }) => listener)).size,
    ({ trial }) => trial,
  )
    .filter(([, count]) => isMost(count))
    .sort((a, b) => b[1] - a[1] || compareNames(a[0], b[0]))
    .map(([trial]) => trial);
  const most = Math.min(3, suspects.length, new Set(ratings.map(({ trial }) => trial)).size / 2);
  for (let count = 1; count <= most; count++) {
    const hard = suspects.slice(0, count);
    const without = responses.filter(({ trial }) => !hard.includes(trial));
    const saved = applyScreening(panel, without, design, plan).listeners.filter(
      ({ listener, kept, trials }) => kept && trials > 0 && failed.has(listener),
    ).length;
    if (!isMost(saved)) continue;
    const training = sortedNames([...design.training, ...hard]).map((name) =>
      /^\p{L}[\p{L}\d_-]*$/u.test(name) ? name : JSON.stringify(name),
    );
    return [
      `Most exclusions come from ${listOf(hard.map(quoted))}: without ${count > 1 ? 'those trials' : 'that trial'}, ${saved} of the ${failed.size} who failed the screening would pass. If that was training, put "training: [${training.join(', ')}]" in the plan. If not, check its sounds.`,
    ];
  }
  return [];
}

/** Names the listeners who seem to have left the sliders alone, which no rule need catch. */
export function warnOfUntouched(
  pages: readonly RatedTrial[],
  { scale }: Design,
  publicId: (listener: string) => string,
): string[] {
  // On a few steps, equal scores are common.
  const isFine = scale.max - scale.min >= 50;
  const isLevel = ({ scores }: RatedTrial) =>
    scores.size > 2 && new Set(scores.values()).size === 1;
  const byListener = group(pages, ({ listener }) => listener);
  const told = sortedNames(byListener.keys()).flatMap((listener) => {
    const own = byListener.get(listener) ?? [];
    const values = new Set<number>();
    for (const { scores } of own) scores.forEach((score) => values.add(score));
    const who = quoted(publicId(listener));
    if (values.size === 1 && sum(own, ({ scores }) => scores.size) >= (isFine ? 4 : 8)) {
      return `${who} gave every sound ${plain([...values][0])}`;
    }
    const level = own.filter(isLevel).length;
    return isFine && level >= Math.max(2, own.length / 2)
      ? `${who} rated all sounds alike in ${level} of ${counted(own.length, 'trial')}`
      : [];
  });
  return told.length > 0
    ? [
        `The sliders may have been left untouched: ${listOf(told, 5)}. These ratings count, unless you list the ids under "screening.exclude" in the plan.`,
      ]
    : [];
}

export function warnOfUnidentified({ excluded }: Screening, { unidentified }: Dataset): string[] {
  return excluded.length > 0 && unidentified?.length
    ? [
        'Some of the files name no listeners, so their answers count even if those who gave them were excluded. Add a column session_uuid to them, or remove those rows.',
      ]
    : [];
}
