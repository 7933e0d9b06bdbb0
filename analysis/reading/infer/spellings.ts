import { greatest, group, rollup } from 'd3';
import { compareNames, sortedNames, spellingKey } from '../../text/names.ts';
import { namesIn, responseKey, type Response } from '../../design/responses.ts';
import { listOf, quoted } from '../../text/wording.ts';
import type { Remarks } from '../../design/dataset.ts';
import type { Plan } from '../../design/plan.ts';
import { putInPlan } from '../advice.ts';

type Field = 'listener' | 'trial' | 'condition';

/** Two spellings that stand side by side, like conditions "a" and "A" in a trial, are two names. */
function occurTogether(responses: readonly Response[], field: Field): boolean {
  const spellingAt = new Map<string, string>();
  return responses.some((response) => {
    const place = responseKey({ ...response, [field]: '' });
    const earlier = spellingAt.get(place) ?? response[field];
    spellingAt.set(place, earlier);
    return earlier !== response[field];
  });
}

function mergeField(responses: readonly Response[], field: Field, tell: (what: string) => void) {
  const variants = [...group(namesIn(responses, field), spellingKey)].filter(
    ([, names]) => names.length > 1,
  );
  if (variants.length === 0) return responses;

  const uses = rollup(
    responses,
    (same) => same.length,
    (response) => response[field],
  );
  const byKey = group(responses, (response) => spellingKey(response[field]));
  const usual = new Map<string, string>();
  for (const [key, names] of variants) {
    if (occurTogether(byKey.get(key) ?? [], field)) continue;
    const commonest = greatest(names.sort(compareNames), (name) => uses.get(name)) ?? key;
    for (const name of names) usual.set(name, commonest);
  }
  if (usual.size > 0) tell(`one ${field}: ${listOf(sortedNames(usual.values()).map(quoted))}`);
  return responses.map((response) => ({
    ...response,
    [field]: usual.get(response[field]) ?? response[field],
  }));
}

/** Gives each listener, trial and condition its commonest spelling. */
export function mergeSpellings(responses: readonly Response[], plan: Plan, remarks: Remarks) {
  const fields: Field[] = plan.mergeSpellings === false ? [] : ['condition', 'trial', 'listener'];
  const told: string[] = [];
  const merged = fields.reduce(
    (own, field) => mergeField(own, field, (what) => told.push(what)),
    responses,
  );
  if (told.length === 0) return merged;
  const text = `Spellings that differ only in case or spaces were taken as ${told.join('; ')}.`;
  if (plan.mergeSpellings) remarks.notes.push(text);
  else remarks.warnings.push(`${text} To keep them apart, ${putInPlan('mergeSpellings', false)}.`);
  return merged;
}
