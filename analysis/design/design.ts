import { analyseInParts, limits, refuseBeyond } from '../limits.ts';
import { nameFinder, sortedNames } from '../text/names.ts';
import { counted, listOf, quoted } from '../text/wording.ts';
import { settleConditions, type Condition } from './conditions.ts';
import type { Dataset, Remarks, TrialDesign } from './dataset.ts';
import { formPanel } from './panel.ts';
import type { Plan } from './plan.ts';
import { namesIn, ofKind, passing } from './responses.ts';
import { mushraScale, settleScales, type RatingScale, type Scale } from './scale.ts';

/** What the study was: the dataset's design, with the plan's word on it. */
export interface Design {
  /** The first of `ratingScales`, and in most studies the only one. */
  readonly scale: Scale;
  readonly ratingScales: readonly RatingScale[];
  readonly conditions: readonly Condition[];
  readonly training: readonly string[];
  /** The scales of each trial that counts. */
  readonly scalesByTrial: ReadonlyMap<string, TrialDesign['scales']>;
}

function attentionTrials(trials: readonly TrialDesign[]): string[] {
  return sortedNames(trials.filter(({ attention }) => attention).map(({ name }) => name));
}

/** The training trials. The plan's list replaces the dataset's. */
export function trainingTrials(trials: readonly TrialDesign[], plan: Plan): string[] {
  const find = nameFinder(trials.filter(({ attention }) => !attention).map(({ name }) => name));
  const named = plan.training ?? trials.filter(({ training }) => training).map(({ name }) => name);
  return sortedNames(named.flatMap((name) => find(name) ?? []));
}

function remarkOnTraining({ trials, responses }: Dataset, plan: Plan, remarks: Remarks): void {
  const find = nameFinder(trials.map(({ name }) => name));
  const unknown = plan.training?.filter((name) => find(name) === undefined) ?? [];
  if (unknown.length > 0) {
    remarks.warnings.push(
      `The plan’s training trials ${listOf(unknown.map(quoted))} have no ratings. Check their names.`,
    );
  }
  const leftOut = {
    training: trainingTrials(trials, plan),
    'attention trials': attentionTrials(trials),
  };
  for (const [cause, names] of Object.entries(leftOut)) {
    const count = responses.filter(({ trial }) => names.includes(trial)).length;
    if (count === 0) continue;
    const where = listOf(names.map(quoted));
    remarks.notes.push(`Left out as ${cause}: ${counted(count, 'rating')} in ${where}.`);
  }
}

/** Applies the plan to a dataset, and returns the design, the panel and the responses that count. */
export function settleDesign(dataset: Dataset, plan: Plan, remarks: Remarks) {
  refuseBeyond(limits.ratings, dataset.responses.length, 'rating', analyseInParts);
  remarkOnTraining(dataset, plan, remarks);
  const training = trainingTrials(dataset.trials, plan);
  const trials = dataset.trials.filter(
    ({ name, attention }) => !attention && !training.includes(name),
  );
  const scalesByTrial = new Map(trials.map(({ name, scales }) => [name, scales]));
  const counting = passing(dataset.responses, ({ trial }) => scalesByTrial.has(trial));
  const { panel, responses } = formPanel({ ...dataset, responses: counting }, plan, remarks);

  const ratings = ofKind(responses, 'rating');
  const ratedNames = namesIn(ratings, 'trial');
  const rated = trials.filter(({ name }) => ratedNames.has(name));
  const ratingScales = settleScales(ratings, rated, plan);
  const scale = ratingScales.at(0)?.scale ?? mushraScale;
  const conditions = settleConditions(responses, rated, plan, remarks);
  const design: Design = { scale, ratingScales, conditions, training, scalesByTrial };
  return { design, panel, responses };
}
