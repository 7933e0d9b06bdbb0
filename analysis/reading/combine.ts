import { greatest, group } from 'd3';
import { InputError } from '../input-error.ts';
import { counted, quoted } from '../text/wording.ts';
import {
  responseKey,
  reviseResponses,
  type Listener,
  type Response,
  type Responses,
} from '../design/responses.ts';

/** The responses in one file, sheet or database. */
export interface Source {
  readonly name: string;
  readonly responses: Responses;
}

function valuesOf(responses: readonly Response[]): string {
  const isValue = ([field]: [string, unknown]) =>
    !['listener', 'trial', 'condition', 'comment'].includes(field);
  return responses
    .map((one) => Object.entries(one).filter(isValue).sort().join())
    .sort()
    .join(';');
}

/** Joins one kind of response. What two sources both hold counts once, and must be the same. */
function join<Kind extends Response>(
  sources: readonly Source[],
  pick: (from: Responses) => readonly Kind[],
) {
  const known = new Map<string, { name: string; same: Kind[] }>();
  let copies = 0;
  for (const { name, responses } of sources) {
    for (const [key, same] of group(pick(responses), responseKey)) {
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
  return { all: [...known.values()].flatMap(({ same }) => same), copies };
}

function joinListeners(parts: readonly Responses[]): readonly Listener[] {
  const named = parts.flatMap((part) => (part.anonymous ? [] : part.listeners));
  if (named.length === 0) return greatest(parts, (part) => part.listeners.length)?.listeners ?? [];
  return [...group(named, ({ id }) => id).values()].map((same) =>
    same.reduce((a, b) => ({ ...b, ...a, answers: { ...b.answers, ...a.answers } })),
  );
}

/** Several sources as one study. The same id in two of them is the same listener. */
export function combineSources(sources: readonly Source[]): Responses {
  if (sources.length === 1) return sources[0].responses;
  const ratings = join(sources, (from) => from.ratings);
  const grades = join(sources, (from) => from.grades);
  const choices = join(sources, (from) => from.choices);
  const likertAnswers = join(sources, (from) => from.likertAnswers);
  const copies = ratings.copies + grades.copies + choices.copies + likertAnswers.copies;

  const parts = sources.map(({ responses }) => responses);
  const titles = new Set(parts.flatMap(({ title }) => title ?? []));
  const marksTraining = parts.some(({ training }) => training);
  return {
    title: titles.size === 1 ? [...titles][0] : undefined,
    listeners: joinListeners(parts),
    ratings: ratings.all,
    grades: grades.all,
    choices: choices.all,
    likertAnswers: likertAnswers.all,
    training: marksTraining ? parts.flatMap(({ training }) => training ?? []) : undefined,
    notes: [
      ...sources.flatMap(({ name, responses }) =>
        responses.notes.map((note) => `${name}: ${note}`),
      ),
      ...(copies > 0 ? [`Counted once: ${counted(copies, 'response')} found in two sources.`] : []),
    ],
  };
}

export function withoutSimulated(responses: Responses): Responses {
  const simulated = new Set(responses.listeners.filter((one) => one.simulated).map(({ id }) => id));
  if (simulated.size === 0) return responses;
  return {
    ...reviseResponses(responses, (all) => all.filter(({ listener }) => !simulated.has(listener))),
    listeners: responses.listeners.filter(({ id }) => !simulated.has(id)),
    notes: [...responses.notes, 'Left out: simulated sessions, which --include-simulated keeps.'],
  };
}
