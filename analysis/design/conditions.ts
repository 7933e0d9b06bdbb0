import { InputError } from '../input-error.ts';
import { limits, refuseBeyond } from '../limits.ts';
import { didYouMean, nameKey, sortedNames } from '../text/names.ts';
import type { Plan } from './plan.ts';
import type { Response } from './responses.ts';
import { listOf, quoted } from '../text/wording.ts';
import type { Remarks } from './remarks.ts';
import { nameFinder } from './spellings.ts';

export interface Condition {
  readonly name: string;
  readonly label: string;
  /** A system is anything under test, as opposed to the hidden reference and the anchors. */
  readonly role: 'reference' | 'system' | 'mid anchor' | 'low anchor';
}

/** In each list of patterns, an earlier one overrules the later ones. */
const specialRoles = [
  {
    role: 'reference',
    title: 'hidden reference',
    path: ['reference'],
    planned: (plan: Plan) => plan.reference,
    patterns: [
      /^hid(den)?ref(erence)?$/,
      /^reference$/,
      /^(ref|href|hr|referenz|référence)$/,
      /^orig(inal)?$/,
    ],
  },
  {
    role: 'mid anchor',
    title: 'mid anchor',
    path: ['anchors', 'mid'],
    planned: (plan: Plan) => plan.anchors?.mid,
    patterns: [
      /^anchor70$/,
      /^(mid(range)?anchor|anchormid|(anchor|anker|lpf?|lowpass)7(0|000|0?k)(hz)?|7k(hz)?(anchor|lpf?|lowpass))$/,
    ],
  },
  {
    role: 'low anchor',
    title: 'low anchor',
    path: ['anchors', 'low'],
    planned: (plan: Plan) => plan.anchors?.low,
    patterns: [
      /^anchor35$/,
      /^(low(range)?anchor|anchorlow|(anchor|anker|lpf?|lowpass)(35(00|k)?|3k5)(hz)?|35k(hz)?(anchor|lpf?|lowpass))$/,
      /^(anchor|anker)$/,
    ],
  },
] as const;

function findRoles(names: readonly string[], plan: Plan, { notes }: Remarks) {
  const roles = new Map<string, Condition['role']>();
  const find = nameFinder(names);
  for (const { role, path, planned } of specialRoles) {
    const wanted = planned(plan);
    if (!wanted) continue;
    const name = find(wanted);
    if (name === undefined || roles.has(name)) {
      const fault = name
        ? 'has another role already. Give each role its own condition.'
        : `is not among the rated conditions. ${didYouMean(wanted, names)}`;
      throw new InputError(`${path.join('.')} is ${quoted(wanted)}, which ${fault}`, path);
    }
    roles.set(name, role);
  }
  for (const { role, title, path, planned, patterns } of specialRoles) {
    if (planned(plan) !== undefined) continue;
    const found = patterns
      .map((pattern) => names.filter((name) => !roles.has(name) && pattern.test(nameKey(name))))
      .find((matches) => matches.length > 0);
    if (!found) continue;
    if (found.length > 1) {
      throw new InputError(
        `the conditions ${listOf(found.map(quoted))} could each be the ${title}. Name one in the plan as ${path.join('.')}.`,
      );
    }
    roles.set(found[0], role);
    notes.push(`${quoted(found[0])} was taken as the ${title}, going by its name.`);
  }
  return roles;
}

const roleOrder: readonly Condition['role'][] = ['reference', 'system', 'mid anchor', 'low anchor'];

/** Every condition in the report's order: the reference, the systems as labelled, the anchors. */
export function findConditions(
  ratings: readonly Response[],
  allResponses: readonly Response[],
  plan: Plan,
  remarks: Remarks,
): Condition[] {
  const namesIn = (responses: readonly Response[]) =>
    sortedNames(responses.map(({ condition }) => condition));
  const roles = ratings.length > 0 ? findRoles(namesIn(ratings), plan, remarks) : undefined;
  const names = namesIn(allResponses);
  refuseBeyond(limits.conditions, names.length, 'condition', 'Check which column holds them.');
  const find = nameFinder(names);
  const planned = Object.entries(plan.labels ?? {});
  const labels = new Map(planned.map(([name, label]) => [find(name), label]));
  const unused = planned.filter(([name]) => find(name) === undefined).map(([name]) => quoted(name));
  if (unused.length > 0)
    remarks.notes.push(`The plan labels ${listOf(unused)}, which nobody rated.`);

  return [...new Set([...labels.keys(), ...names])]
    .filter((name) => name !== undefined)
    .map((name) => ({ name, label: labels.get(name) ?? name, role: roles?.get(name) ?? 'system' }))
    .sort((a, b) => roleOrder.indexOf(a.role) - roleOrder.indexOf(b.role));
}
