// The lines of a plan that warnings and refusals propose, written so that they can be pasted.
import type { Plan } from '../design/plan.ts';

function toYaml(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(toYaml).join(', ')}]`;
  if (typeof value === 'object' && value) {
    const entries = Object.entries(value).map(([key, own]) => `${toYaml(key)}: ${toYaml(own)}`);
    return `{ ${entries.join(', ')} }`;
  }
  if (typeof value !== 'string') return String(value);
  const isPlain = /^\p{L}[\p{L}\p{N}_. -]*$/u.test(value) && !/^(true|false|null)$/i.test(value);
  return isPlain ? value : `'${value.replace(/\s/g, ' ').replaceAll("'", "''")}'`;
}

/** As in `put "reference: false" in the plan`. */
export function putInPlan(key: keyof Plan, value: unknown): string {
  return `put "${key}: ${toYaml(value)}" in the plan`;
}

/** Proposes headings, and keeps those that the plan names already. */
export function putColumnsInPlan({ columns }: Plan, more: Plan['columns']): string {
  const entries = Object.entries({ ...columns, ...more }).map(([role, names]) => [
    role,
    Array.isArray(names) && names.length === 1 ? names[0] : names,
  ]);
  return putInPlan('columns', Object.fromEntries(entries));
}
