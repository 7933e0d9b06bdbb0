// webMUSHRA appends a session to all the files of its test at once, each time with the listener's
// questionnaire answers, but puts session_uuid in mushra.csv alone.
import { greatest, group } from 'd3';
import type { Remarks } from '../design/dataset.ts';
import type { Plan } from '../design/plan.ts';
import { listOf } from '../text/wording.ts';
import { putInPlan } from './advice.ts';
import type { NamedSource } from './source.ts';

function signaturesOf({ sessions, listeners }: NamedSource) {
  const present = new Set(listeners.map(({ id }) => id));
  const own = sessions?.signatures.filter(({ id }) => present.has(id)) ?? [];
  return group(own, ({ text }) => text);
}

/** The lead's id for each listener of another file. Those with equal answers go by their order. */
function matchIds(source: NamedSource, lead: NamedSource) {
  const known = signaturesOf(lead);
  const matches = [...signaturesOf(source)].flatMap(([text, own]) => {
    const same = known.get(text) ?? [];
    const fits = same.length === own.length || (own[0].unique && same.length > 0);
    return fits ? own.map(({ id }, at) => ({ id, leadId: same[at].id, byOrder: at > 0 })) : [];
  });
  return {
    ids: new Map(matches.map(({ id, leadId }) => [id, leadId])),
    byOrder: matches.some((match) => match.byOrder),
  };
}

function underIds(source: NamedSource, ids: ReadonlyMap<string, string>): NamedSource {
  const listeners = source.listeners.filter(({ id }) => !ids.has(id));
  return {
    ...source,
    listeners,
    responses: source.responses.map((one) => ({
      ...one,
      listener: ids.get(one.listener) ?? one.listener,
    })),
    // A guess at the listeners that another file bears out needs no warning of its own.
    warnings: listeners.length > 0 ? source.warnings : [],
  };
}

/** Two files of one kind are other people's, unless they are a test's two Likert files. */
function areOneTestsFiles(files: readonly NamedSource[]): boolean {
  const byKind = group(files, ({ responses }) => responses[0].kind);
  return [...byKind].every(([kind, [first, second, third]]) => {
    if (!second) return true;
    const trials = new Set(first.responses.map(({ trial }) => trial));
    return kind === 'likert' && !third && !second.responses.some(({ trial }) => trials.has(trial));
  });
}

function matchFiles(files: readonly NamedSource[], plan: Plan, { notes, warnings }: Remarks) {
  const lead =
    files.find(({ responses }) => responses[0].kind === 'rating') ??
    greatest(files, ({ listeners }) => listeners.length);
  if (!lead || !areOneTestsFiles(files)) return [];
  const matched = files
    .filter((source) => source !== lead && !source.sessions?.hasUuids)
    .map((source) => ({ source, ...matchIds(source, lead) }))
    .filter(({ ids }) => ids.size > 0);
  const told = `The listeners of ${listOf(matched.map(({ source }) => source.name))} were matched to those of ${lead.name} by their questionnaire answers`;
  if (plan.separateInputs === undefined && matched.some(({ byOrder }) => byOrder)) {
    warnings.push(
      `${told} and, where those are equal, by their order. If rows were sorted or removed, ${putInPlan('separateInputs', true)}.`,
    );
  } else if (matched.length > 0) notes.push(`${told}.`);
  return matched.map(({ source, ids }) => [source, underIds(source, ids)] as const);
}

/** Gives each listener one id in all the webMUSHRA files of a folder. */
export function withSessionsMatched(sources: readonly NamedSource[], plan: Plan, remarks: Remarks) {
  const folders = group(
    sources.filter(({ sessions, responses }) => sessions && responses.length > 0),
    ({ name }) => name.replace(/[^/\\]*$/, ''),
  );
  const matched = new Map(
    [...folders.values()].flatMap((files) => matchFiles(files, plan, remarks)),
  );
  return sources.map((source) => matched.get(source) ?? source);
}
