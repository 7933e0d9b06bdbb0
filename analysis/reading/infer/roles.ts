import { specialRoles } from '../../design/conditions.ts';
import type { Remarks, Role } from '../../design/dataset.ts';
import type { Plan } from '../../design/plan.ts';
import { namesIn, type Rating } from '../../design/responses.ts';
import { rangeText, type Scale } from '../../design/scale.ts';
import { nameFinder, nameKey, sortedNames } from '../../text/names.ts';
import { listOf, quoted } from '../../text/wording.ts';
import { putInPlan } from '../advice.ts';
import { roleOfName } from '../tables/hosted-table.ts';
import { hiddenReference, rolePatterns } from '../tables/role-names.ts';

/** A scale up to 0–10 is one of categories, as in a MOS test. */
const mostCategorySteps = 10;

/** The conditions whose names suggest a role on which the plan is silent. */
function suggestedRoles(rated: readonly string[], plan: Plan) {
  const find = nameFinder(rated);
  const taken = specialRoles(plan).map(({ planned }) => planned && find(planned));
  const free = rated.filter((name) => !taken.includes(name));
  return specialRoles(plan).flatMap(({ role, title, planned }) => {
    const names = rolePatterns[role]
      .map((pattern) => free.filter((name) => pattern.test(nameKey(name))))
      .find((matches) => matches.length > 0);
    return names && planned === undefined ? [{ role, title, names }] : [];
  });
}

/** The lines of a plan under which the guessed conditions are systems. */
function adviceAgainst(guessed: readonly { role: Role }[], plan: Plan): string {
  const anchors = guessed.flatMap(({ role }) =>
    role === 'reference' ? [] : [[role.split(' ')[0], false]],
  );
  return [
    ...(anchors.length < guessed.length ? [putInPlan('reference', false)] : []),
    ...(anchors.length > 0
      ? [putInPlan('anchors', { ...plan.anchors, ...Object.fromEntries(anchors) })]
      : []),
  ].join(' and ');
}

/**
 * The roles that the conditions' names suggest. Roles bring MUSHRA's screening, which would exclude
 * most of a MOS test's listeners, so on a short scale there must be some further sign of MUSHRA.
 */
export function inferRoles(ratings: readonly Rating[], scale: Scale, plan: Plan, remarks: Remarks) {
  const rated = sortedNames(namesIn(ratings, 'condition'));
  const suggested = suggestedRoles(rated, plan);
  const reference = suggested.find(({ role }) => role === 'reference')?.names[0];
  const isMushra =
    scale.max - scale.min > mostCategorySteps ||
    Boolean(plan.reference) ||
    (plan.screening?.referenceBelow ?? plan.screening?.anchorAbove) !== undefined ||
    hiddenReference.test(nameKey(reference ?? ''));
  const wantsReference = plan.reference === undefined && plan.screening?.enabled !== false;
  if (wantsReference && reference === undefined && rated.length > 0) {
    const pages = new Set(ratings.map(({ listener, trial }) => `${listener}\0${trial}`));
    const areSideBySide = pages.size < ratings.length;
    (areSideBySide ? remarks.warnings : remarks.notes).push(
      'No condition is named like a hidden reference, so nobody could be screened by it. If there is one, name it in the plan as "reference"; if not, put "reference: false" in the plan.',
    );
  } else if (wantsReference && reference !== undefined && !isMushra) {
    remarks.warnings.push(
      `A scale of ${rangeText(scale)} is not MUSHRA’s, so ${quoted(reference)} counts as a system and nobody was screened by it. To screen by it, ${putInPlan('reference', reference)}.`,
    );
  }
  if (!isMushra) return [];

  // webMUSHRA reserves its names, so they are no guess.
  const isGuess = ({ role, names }: (typeof suggested)[number]) =>
    roleOfName(nameKey(names[0])) !== role;
  const told = (some: typeof suggested) =>
    `Going by name, ${listOf(some.map(({ names, title }) => `${quoted(names[0])} is the ${title}`))}.`;
  const [guessed, reserved] = [suggested.filter(isGuess), suggested.filter((one) => !isGuess(one))];
  if (reserved.length > 0) remarks.notes.push(told(reserved));
  if (guessed.length > 0) {
    remarks.warnings.push(
      `${told(guessed)} That affects who is kept and what is tested. To count ${guessed.length > 1 ? 'them as systems' : 'it as a system'}, ${adviceAgainst(guessed, plan)}.`,
    );
  }
  return suggested.flatMap(({ role, names }) => names.map((condition) => ({ condition, role })));
}
