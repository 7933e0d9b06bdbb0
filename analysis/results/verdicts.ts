import type { Dataset } from '../design/dataset.ts';
import { settleDesign, trainingTrials } from '../design/design.ts';
import type { Plan } from '../design/plan.ts';
import { ofKind } from '../design/responses.ts';
import { nameFinder } from '../text/names.ts';
import { applyScreening } from './screening.ts';

/** While a study runs, its reference or an anchor may stand only on pages that nobody has reached. */
function withoutUnratedRoles({ responses, trials }: Dataset, plan: Plan): Plan {
  const training = new Set(trainingTrials(trials, plan));
  const counted = ofKind(responses, 'rating').filter(({ trial }) => !training.has(trial));
  const find = nameFinder(counted.map(({ condition }) => condition));
  const ifRated = (name?: string | false) => (name && find(name) === undefined ? false : name);
  const anchors = { low: ifRated(plan.anchors?.low), mid: ifRated(plan.anchors?.mid) };
  return { ...plan, reference: ifRated(plan.reference), anchors };
}

/** The verdict so far on each session with a response that counts, without the statistics' cost. */
export function sessionVerdicts(dataset: Dataset, wholePlan: Plan = {}) {
  const plan = withoutUnratedRoles(dataset, wholePlan);
  const { design, panel, responses } = settleDesign(dataset, plan, { notes: [], warnings: [] });
  const sessionsOf = new Map(panel.map(({ id, sessions }) => [id, sessions]));
  return new Map(
    applyScreening(panel, responses, design, plan).listeners.flatMap(({ listener, kept, reason }) =>
      (sessionsOf.get(listener) ?? []).map((session) => [session, { kept, reason }] as const),
    ),
  );
}
