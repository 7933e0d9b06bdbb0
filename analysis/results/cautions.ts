import { group, max, min, sum } from 'd3';
import { groupTitle, type Group } from '../design/groups.ts';
import type { Remarks } from '../design/dataset.ts';

import type { Listener } from '../design/responses.ts';
import { limits } from '../limits.ts';
import { mostModelConditions, mostModelLevels } from '../stats/mixed-model/mixed-model.ts';
import { counted, listOf } from '../text/wording.ts';
import { fewestDifferencesNeeded } from './comparisons.ts';
import type { Inference } from './conclusions/compare-conditions.ts';
import { usualShare } from './conclusions/design-kind.ts';
import type { GroupResults } from './mushra.ts';
import { conditionsOn, type RatedTrial } from './rated-trials.ts';

import type { AnalysisSettings } from './settings.ts';

/** Warns of listeners whose scores all equal another's, if they are too many for that to be chance. */
export function warnOfCopies(pages: readonly RatedTrial[], { warnings }: Remarks): void {
  const pageText = ({ trial, scores }: RatedTrial) =>
    [trial, ...[...scores.keys()].sort().map((name) => scores.get(name))].join('\0');
  const fingerprints = [...group(pages, ({ listener }) => listener).values()]
    .filter((own) => sum(own, ({ scores }) => scores.size) >= 20)
    .map((own) => own.map(pageText).sort().join());
  const copies = fingerprints.length - new Set(fingerprints).size;
  if (copies === 0) return;
  warnings.push(
    `${counted(copies, 'listener')} gave exactly the same scores as another. Check that no session was read twice.`,
  );
}

/** Says where the design is not every kept listener rating every condition in every trial. */
export function remarkOnDesign(
  pages: readonly RatedTrial[],
  listeners: readonly Listener[],
  { notes }: Remarks,
): void {
  const byTrial = [...group(pages, ({ trial }) => trial).values()];
  const byListener = [...group(pages, ({ listener }) => listener).values()];
  const [fewest = 0, most = 0] = [min, max].map((pick) =>
    pick(byListener.map((own) => own.length)),
  );
  if (fewest < byTrial.length) {
    const each = fewest === most ? fewest : `${fewest} to ${most}`;
    notes.push(
      `The design is incomplete: each listener rated ${each} of the ${byTrial.length} trials. Every rated trial counts.`,
    );
  }
  const unfinished = listeners.filter(({ finished }) => finished === false).length;
  if (unfinished > 0) {
    notes.push(
      `${counted(unfinished, 'session')} did not reach the end. Their rated trials count, unless "screening.minTrials" in the plan excludes them.`,
    );
  }

  const sizes = byTrial.map((own) => conditionsOn(own).size);
  if ((min(sizes) ?? 0) < conditionsOn(pages).size && (max(sizes) ?? 0) > 1) {
    notes.push(
      'The conditions differ between trials. Two conditions are compared on the trials that hold both.',
    );
  }
  const partial = byTrial.flatMap((own, at) => own.filter(({ scores }) => scores.size < sizes[at]));
  // Where that is common it is the design, which the findings name.
  if (partial.length > 0 && partial.length <= (1 - usualShare) * pages.length) {
    notes.push(
      `In ${counted(partial.length, 'case')}, a listener rated only some of a trial’s conditions. Those ratings count.`,
    );
  }
}

/** Warns of groups in which no corrected test could be significant, whatever the ratings. */
export function remarkOnPanelSize(
  groups: readonly GroupResults[],
  plannedGroups: boolean,
  settings: AnalysisSettings,
  { notes, warnings }: Remarks,
): void {
  const hopeless = groups
    .filter(({ comparisons }) => comparisons.length > 0)
    .map(({ comparisons, ...one }) => ({
      title: groupTitle(one),
      isMain: plannedGroups || one.name === 'All',
      tests: comparisons.length,
      has: max(comparisons, ({ n }) => n) ?? 0,
      needs: fewestDifferencesNeeded(comparisons.length, settings),
    }))
    .filter(({ has, needs }) => has < needs);
  if (hopeless.length === 0) return;
  const [{ title, tests, has, needs }] = hopeless;
  const where =
    hopeless.length === groups.length
      ? 'any group'
      : listOf(
          hopeless.map((one) => one.title),
          5,
        );
  (hopeless.some(({ isMain }) => isMain) ? warnings : notes).push(
    `The panel is too small for a corrected Wilcoxon test to be significant in ${where}, whatever the ratings: ${title} has ${counted(has, 'pair')} of ratings for each test, and needs ${needs} with ${counted(tests, 'comparison')}. A lack of significance in those tests says nothing about the conditions there.`,
  );
}

/** Says where a group was too large for its pairs to be tested, or for the whole mixed model. */
export function remarkOnLimits(groups: readonly (Group & Inference)[], { notes }: Remarks): void {
  const say = (holds: (one: Group & Inference) => boolean, text: (where: string) => string) => {
    const titles = groups.filter(holds).map(groupTitle);
    if (titles.length > 0) notes.push(text(listOf(titles, 4)));
  };
  say(
    ({ estimates, conclusions }) => estimates.length > 2 && conclusions.length < estimates.length,
    (where) =>
      `No pairs of conditions were tested in ${where}, as all groups together may have ${counted(limits.pairs, 'pair')}. Pool the trials under "groups" in the plan, or analyse fewer conditions.`,
  );
  say(
    ({ estimates, model }) => !model && estimates.length > mostModelConditions,
    (where) =>
      `No mixed model was fitted in ${where}, as it takes at most ${mostModelConditions} conditions.`,
  );
  say(
    ({ estimates, trials }) =>
      estimates.length <= mostModelConditions && estimates.length + trials.length > mostModelLevels,
    (where) =>
      `The mixed model takes at most ${mostModelLevels} items and conditions together. Beyond that, in ${where}, it leaves the variation between items in its residual, and conditions that share no items are untestable.`,
  );
}
