import { analyseInParts, limits, refuseBeyond } from '../limits.ts';
import type { Plan } from './plan.ts';
import { everyResponse, reviseResponses, type Responses } from './responses.ts';
import { findConditions, type Condition } from './conditions.ts';
import type { Remarks } from './remarks.ts';
import { findScale, type Scale } from './scale.ts';
import { mergeSpellings } from './spellings.ts';
import { findTraining } from './training.ts';

/** What the study was, as the plan says or the responses show. */
export interface Design {
  readonly scale: Scale;
  readonly conditions: readonly Condition[];
  readonly training: readonly string[];
}

/** Settles the design, and returns it with the responses that count. */
export function findDesign(given: Responses, plan: Plan, remarks: Remarks) {
  refuseBeyond(limits.ratings, everyResponse(given).length, 'rating', analyseInParts);
  const merged = { ...given, ratings: mergeSpellings(given.ratings, remarks) };
  const training = findTraining(merged, plan, remarks);
  const isTraining = new Set(training);
  const responses = reviseResponses(merged, (all) =>
    all.filter(({ trial }) => !isTraining.has(trial)),
  );
  const design: Design = {
    scale: findScale(responses.ratings, plan, remarks),
    conditions: findConditions(responses.ratings, everyResponse(responses), plan, remarks),
    training,
  };
  return { design, responses };
}
