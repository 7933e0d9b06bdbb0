import { group, max, min, sum } from 'd3';
import { groupTitle } from '../design/groups.ts';
import type { Dataset, Remarks } from '../design/dataset.ts';
import type { Plan } from '../design/plan.ts';
import { ofKind, type Listener } from '../design/responses.ts';
import { counted, listOf } from '../text/wording.ts';
import { fewestDifferencesNeeded } from './comparisons.ts';
import type { GroupResults } from './mushra.ts';
import { conditionsOn, type RatedTrial } from './rated-trials.ts';
import type { Screening } from './screening.ts';
import type { AnalysisSettings } from './settings.ts';

export function remarkOnScreening(
  screening: Screening,
  dataset: Dataset,
  plan: Plan,
  remarks: Remarks,
) {
  const { kept, excluded, rules } = screening;
  if (excluded.length > 0 && dataset.unidentified?.length) {
    remarks.warnings.push(
      'Some of the files name no listeners, so their answers count even if those who gave them were excluded. Add a column session_uuid to them, or remove those rows.',
    );
  }
  const rated = new Set(ofKind(dataset.responses, 'rating').map(({ trial }) => trial));
  if (kept.length === 0) {
    remarks.warnings.push(
      `Screening excluded every listener (${excluded.length}), so only the results without screening are given. Check that the right condition is the hidden reference. To keep everybody, put "screening: { enabled: false }" in the plan.`,
    );
  }
  // A hosted study states its scale's wording, and with it that it has no hidden reference.
  const isInferred = dataset.trials.some(
    ({ name, scales }) => rated.has(name) && !scales[1]?.labels,
  );
  if (
    isInferred &&
    rules.referenceBelow === null &&
    plan.screening?.enabled !== false &&
    plan.reference !== false
  ) {
    remarks.warnings.push(
      'No condition is named like a hidden reference, so nobody could be screened by it. If one of them is the hidden reference, name it in the plan as "reference".',
    );
  }
}

/** Listeners whose scores all equal another's, among those with too many for that to be chance. */
function countCopies(byListener: readonly RatedTrial[][]): number {
  const pageText = ({ trial, scores }: RatedTrial) =>
    [trial, ...[...scores.keys()].sort().map((name) => scores.get(name))].join('\0');
  const fingerprints = byListener
    .filter((own) => sum(own, ({ scores }) => scores.size) >= 20)
    .map((own) => own.map(pageText).sort().join());
  return fingerprints.length - new Set(fingerprints).size;
}

/** Says where the design is not every listener rating every condition in every trial. */
export function remarkOnDesign(
  pages: readonly RatedTrial[],
  listeners: readonly Listener[],
  { notes, warnings }: Remarks,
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
  if ((min(sizes) ?? 0) < conditionsOn(pages).size) {
    notes.push(
      'The conditions differ between trials. Two conditions are compared on the trials that hold both.',
    );
  }
  const partial = byTrial.flatMap((own, at) => own.filter(({ scores }) => scores.size < sizes[at]));
  if (partial.length > 0) {
    notes.push(
      `In ${counted(partial.length, 'case')}, a listener left some of a trial’s conditions unrated. The others count.`,
    );
  }

  const copies = countCopies(byListener);
  if (copies > 0) {
    warnings.push(
      `${counted(copies, 'listener')} gave exactly the same scores as another. Check that no session was read twice.`,
    );
  }
}

/** Warns of groups in which no corrected test could be significant, whatever the ratings. */
export function remarkOnPanelSize(
  groups: readonly GroupResults[],
  settings: AnalysisSettings,
  { warnings }: Remarks,
): void {
  const hopeless = groups
    .filter(({ comparisons }) => comparisons.length > 0)
    .map(({ comparisons, ...one }) => ({
      title: groupTitle(one),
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
  warnings.push(
    `The panel is too small for a corrected Wilcoxon test to be significant in ${where}, whatever the ratings: ${title} has ${counted(has, 'pair')} of ratings for each test, and needs ${needs} with ${counted(tests, 'comparison')}. A lack of significance there says nothing about the conditions.`,
  );
}
