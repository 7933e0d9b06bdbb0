import { greatest, group } from 'd3';
import type { Remarks } from '../design/dataset.ts';
import type { Plan } from '../design/plan.ts';
import { passing, responseKey, type Listener, type Response } from '../design/responses.ts';
import { InputError } from '../input-error.ts';
import { counted, listOf, quoted } from '../text/wording.ts';
import { joinHosted } from './hosted/join-hosted.ts';
import { withSessionsMatched } from './match-sessions.ts';
import { answerText, withoutEarlierCopies } from './overlap.ts';
import type { NamedSource, Source } from './source.ts';

export interface ReadOptions {
  readonly plan?: Plan;
  readonly includeSimulated?: boolean;
}

/** What two sources both hold under one listener's id counts once, and must be the same. */
function joinResponses(sources: readonly NamedSource[], { notes }: Remarks): readonly Response[] {
  if (sources.length === 1) return sources[0].responses;
  const valuesOf = (responses: Response[]) => responses.map(answerText).sort().join();
  const known = new Map<string, { name: string; same: Response[] }>();
  let copies = 0;
  for (const { name, responses } of sources) {
    for (const [key, same] of group(responses, (one) => one.kind + responseKey(one))) {
      const earlier = known.get(key);
      if (!earlier) known.set(key, { name, same });
      else if (valuesOf(earlier.same) === valuesOf(same)) copies += same.length;
      else {
        const { listener, trial, condition } = same[0];
        throw new InputError(
          `${name}: listener ${quoted(listener)} rated ${quoted(condition)} in ${quoted(trial)} differently in ${earlier.name}. If they are two people, give them different ids; if it is a repeated trial, put both rows in one file.`,
        );
      }
    }
  }
  if (copies > 0) notes.push(`Counted once: ${counted(copies, 'response')} found in two sources.`);
  return [...known.values()].flatMap(({ same }) => same);
}

/** Anonymous files may all be of the same people, so the largest stands for them if none has ids. */
function joinListeners(sources: readonly Source[]) {
  const named = sources.filter(({ anonymous, listeners }) => !anonymous && listeners.length > 0);
  const panel = named.length > 0 ? named : [greatest(sources, (one) => one.listeners.length)];
  const byId = group(
    panel.flatMap((source) => source?.listeners ?? []),
    ({ id }) => id,
  );
  const merge = (a: Listener, b: Listener) => ({
    ...b,
    ...a,
    answers: { ...b.answers, ...a.answers },
  });
  const others = sources.filter((source) => !panel.includes(source));
  return {
    listeners: [...byId.values()].map((same) => same.reduce(merge)),
    unidentified: others.flatMap(({ listeners }) => listeners.map(({ id }) => id)),
  };
}

function withoutSimulated(source: NamedSource): NamedSource {
  const { listeners, responses, hosted } = source;
  const simulated = new Set(listeners.filter((one) => one.simulated).map(({ id }) => id));
  return {
    ...source,
    listeners: listeners.filter(({ id }) => !simulated.has(id)),
    responses: passing(responses, ({ listener }) => !simulated.has(listener)),
    hosted: hosted && {
      ...hosted,
      pages: hosted.pages.filter(({ session }) => !session.simulated),
      screenedOut: hosted.screenedOut?.filter((session) => !session.simulated),
    },
  };
}

function hasSimulated({ listeners, hosted }: Source): boolean {
  const sessions = hosted?.pages.map(({ session }) => session) ?? listeners;
  return sessions.some(({ simulated }) => simulated);
}

/** The warnings of foreign tables, each once. Among several sources they start with their files. */
function warningsOfTables(sources: readonly NamedSource[], amongSeveral: boolean): string[] {
  const all = sources.flatMap(({ name, warnings = [] }) =>
    warnings.map((text) => ({ name, text })),
  );
  return [...group(all, ({ text }) => text)].map(([text, same]) => {
    const names = same.map(({ name }) => name);
    return amongSeveral && !text.startsWith(names[0]) ? `${listOf(names, 3)}: ${text}` : text;
  });
}

/** Several sources as one study. The same id in two of them is the same listener. */
export function combineSources(
  given: readonly NamedSource[],
  { plan = {}, includeSimulated = false }: ReadOptions = {},
): Source {
  const kept = includeSimulated ? given : given.map(withoutSimulated);
  const studies = kept.flatMap(({ hosted }) => hosted ?? []);
  const name = kept.flatMap((source) => (source.hosted ? source.name : [])).join(', ');
  const hosted = studies.length > 0 ? [{ name, ...joinHosted(studies, plan) }] : [];
  const noted = (one: NamedSource) =>
    one.notes.map((note) => (given.length > 1 ? `${one.name}: ${note}` : note));
  const remarks = {
    notes: [...kept.flatMap(noted), ...hosted.flatMap(({ notes }) => notes)],
    warnings: [] as string[],
  };
  if (
    studies.some((one) => one.simulatedLeftOut) ||
    (!includeSimulated && given.some(hasSimulated))
  ) {
    remarks.notes.push('Left out: simulated sessions, which --include-simulated keeps.');
  }

  const all = [...hosted, ...kept.filter((source) => !source.hosted)];
  const sources = plan.separateInputs
    ? all
    : withSessionsMatched(withoutEarlierCopies(all, remarks), plan, remarks);
  remarks.warnings.unshift(
    ...kept.flatMap((one) => (one.hosted && one.warnings) || []),
    ...hosted.flatMap(({ warnings = [] }) => warnings),
    ...warningsOfTables(sources.slice(hosted.length), given.length > 1),
  );
  const titles = new Set(sources.flatMap(({ title }) => title ?? []));
  const marksTraining = sources.some(({ training }) => training);
  return {
    title: titles.size === 1 ? [...titles][0] : undefined,
    plan: given.find((source) => source.plan)?.plan,
    ...joinListeners(sources),
    responses: joinResponses(sources, remarks),
    trials: hosted[0]?.trials,
    training: marksTraining ? sources.flatMap(({ training = [] }) => training) : undefined,
    ...remarks,
  };
}
