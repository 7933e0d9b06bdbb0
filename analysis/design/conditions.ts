import { InputError } from '../input-error.ts';
import { limits, refuseBeyond } from '../limits.ts';
import { didYouMean, nameFinder, sortedNames } from '../text/names.ts';
import { listOf, quoted } from '../text/wording.ts';
import { roles, type Remarks, type Role, type TrialDesign } from './dataset.ts';
import type { Plan } from './plan.ts';
import { namesIn, ofKind, type Response } from './responses.ts';

export interface Condition {
  readonly name: string;
  readonly label: string;
  readonly role: Role;
}

/** The roles that one condition each can have, with the plan's key and its word on each. */
export function specialRoles({ reference, anchors }: Plan) {
  return [
    { role: 'reference', title: 'hidden reference', key: 'reference', planned: reference },
    { role: 'mid anchor', title: 'mid anchor', key: 'anchors.mid', planned: anchors?.mid },
    { role: 'low anchor', title: 'low anchor', key: 'anchors.low', planned: anchors?.low },
  ] as const;
}

function settleRoles(rated: readonly string[], trials: readonly TrialDesign[], plan: Plan) {
  const settled = new Map<string, Role>();
  const find = nameFinder(rated);
  for (const { role, key, planned } of specialRoles(plan)) {
    if (!planned) continue;
    const name = find(planned);
    if (name === undefined || settled.has(name)) {
      const fault = name
        ? 'has another role already. Give each role its own condition.'
        : `is not among the rated conditions. ${didYouMean(planned, rated)}`;
      throw new InputError(`${key} is ${quoted(planned)}, which ${fault}`, key.split('.'));
    }
    settled.set(name, role);
  }
  const stated = trials.flatMap((trial) => trial.roles).filter((one) => find(one.condition));
  for (const { role, title, key, planned } of specialRoles(plan)) {
    if (planned !== undefined) continue;
    const names = sortedNames(
      stated.flatMap((one) =>
        one.role === role && !settled.has(one.condition) ? one.condition : [],
      ),
    );
    if (names.length > 1) {
      throw new InputError(
        `the conditions ${listOf(names.map(quoted))} could each be the ${title}. Name one in the plan as ${key}.`,
      );
    }
    for (const name of names) settled.set(name, role);
  }
  return settled;
}

/** Every condition in the report's order: the reference, the systems as labelled, the anchors. */
export function settleConditions(
  responses: readonly Response[],
  trials: readonly TrialDesign[],
  plan: Plan,
  { notes }: Remarks,
): Condition[] {
  const rated = sortedNames(namesIn(ofKind(responses, 'rating'), 'condition'));
  const roleOf = rated.length > 0 ? settleRoles(rated, trials, plan) : undefined;
  const names = sortedNames(namesIn(responses, 'condition'));
  refuseBeyond(limits.conditions, names.length, 'condition', 'Check which column holds them.');
  const find = nameFinder(names);
  const planned = Object.entries(plan.labels ?? {});
  const labels = new Map(planned.map(([name, label]) => [find(name), label]));
  const unused = planned.filter(([name]) => find(name) === undefined).map(([name]) => quoted(name));
  if (unused.length > 0) notes.push(`The plan labels ${listOf(unused)}, which nobody rated.`);

  return [...new Set([...labels.keys(), ...names])]
    .filter((name) => name !== undefined)
    .map((name) => ({ name, label: labels.get(name) ?? name, role: roleOf?.get(name) ?? 'system' }))
    .sort((a, b) => roles.indexOf(a.role) - roles.indexOf(b.role));
}
