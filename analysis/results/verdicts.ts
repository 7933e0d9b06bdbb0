import { findDesign } from '../design/design.ts';
import { nameFinder } from '../design/spellings.ts';
import type { Plan } from '../design/plan.ts';
import type { Responses } from '../design/responses.ts';
import { screen, type Verdict } from './screening.ts';

export type ListenerVerdict = Pick<Verdict, 'listener' | 'kept' | 'reason'>;

/** While a study runs, its reference or an anchor may stand only on pages that nobody has reached. */
function withoutUnratedRoles({ ratings }: Responses, plan: Plan): Plan {
  const training = new Set(plan.training);
  const counted = ratings.filter(({ trial }) => !training.has(trial));
  const find = nameFinder(new Set(counted.map(({ condition }) => condition)));
  const ifRated = (name?: string | false) => (name && find(name) === undefined ? false : name);
  const anchors = { low: ifRated(plan.anchors?.low), mid: ifRated(plan.anchors?.mid) };
  return { ...plan, reference: ifRated(plan.reference), anchors };
}

/** Each listener's verdict so far, without the cost of the statistics. */
export function screenListeners(given: Responses, wholePlan: Plan = {}): ListenerVerdict[] {
  const plan = withoutUnratedRoles(given, wholePlan);
  const unheard = { notes: [], warnings: [] };
  const { design, responses } = findDesign(given, plan, unheard);
  const { listeners } = screen(responses.ratings, design, plan, unheard);
  const verdicts = new Map(listeners.map((verdict) => [verdict.listener, verdict]));
  return given.listeners.map(({ id }) => {
    const { kept = true, reason = 'Rated no MUSHRA trial that counts' } = verdicts.get(id) ?? {};
    return { listener: id, kept, reason };
  });
}
