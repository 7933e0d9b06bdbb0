import { findDesign } from './design/design.ts';
import type { Plan } from './ratings/plan.ts';
import type { Responses } from './ratings/responses.ts';
import { screen, type Verdict } from './results/screening.ts';

export type ListenerVerdict = Pick<Verdict, 'listener' | 'kept' | 'reason'>;

/** Each listener's verdict so far, without the cost of the statistics. */
export function screenListeners(given: Responses, plan: Plan = {}): ListenerVerdict[] {
  const unheard = { notes: [], warnings: [] };
  const { design, responses } = findDesign(given, plan, unheard);
  const { listeners } = screen(responses.ratings, design, plan, unheard);
  const verdicts = new Map(listeners.map((verdict) => [verdict.listener, verdict]));
  return given.listeners.map(({ id }) => {
    const { kept = true, reason = 'Rated no MUSHRA trial that counts' } = verdicts.get(id) ?? {};
    return { listener: id, kept, reason };
  });
}
