// Reads responses.csv, in which a hosted study states its responses and its design. A database is
// read as the same table, so that the two cannot give different results.
import { group } from 'd3';
import { z } from 'zod';
import { roles, type ResponseScale, type Role } from '../../design/dataset.ts';
import { parsePlan } from '../../design/plan.ts';
import type { Listener, ResponseKind } from '../../design/responses.ts';
import { mushraScale } from '../../design/scale.ts';
import { InputError } from '../../input-error.ts';
import { nameKey } from '../../text/names.ts';
import { quoted } from '../../text/wording.ts';
import { onLine, type Row } from '../files/row.ts';
import type { SavedPage } from '../source.ts';
import { droppedNote } from './dropped.ts';
import { responsesOfEntries, type Entry } from './entries.ts';
import { isTrue } from './scores.ts';
import { cellOf, nameIn, type Layout, type Table } from './table.ts';
import { webMushraFiles } from './webmushra-files.ts';

/** The names under which webMUSHRA, and a hosted study too, has its hidden signals rated. */
const reservedNames = new Map<string, Role>([
  ['reference', 'reference'],
  ['anchor70', 'mid anchor'],
  ['anchor35', 'low anchor'],
]);

export function roleOfName(condition: string): Role {
  return reservedNames.get(condition) ?? 'system';
}

const studyCell = z.object({
  plan: z.unknown().optional(),
  asOf: z.string().default(''),
  sessionsWithoutRatings: z.array(z.string()).default([]),
  screenedOut: z
    .object({
      id: z.string(),
      participant: z.string(),
      simulated: z.boolean(),
      screenedOut: z.string(),
      answers: z.object({}),
    })
    .array()
    .optional(),
  simulatedLeftOut: z.boolean().default(false),
});

const words = z.array(z.string());
const scaleCell = z
  .object({
    min: z.number(),
    max: z.number(),
    step: z.number(),
    values: words,
    labels: words,
    attribute: z.string(),
    centre: z.number(),
    unscreened: z.boolean(),
  })
  .partial();

/** A row's cells by the `nameKey` of their heading. */
function cellsOf({ keys }: Table, row: Row) {
  return (key: string) => cellOf(row, keys.indexOf(key));
}

function parseCell<T>(schema: z.ZodType<T>, text: string, heading: string): T {
  try {
    return schema.parse(JSON.parse(text));
  } catch {
    throw new InputError(`the cell under "${heading}" is damaged. Export the study again.`);
  }
}

function oneOf<T extends string>(known: readonly T[], text: string, heading: string): T {
  const wanted = text.toLowerCase();
  const found = known.find((one) => one === wanted);
  if (found) return found;
  throw new InputError(
    `${quoted(text)} under "${heading}" is unknown. Write ${known.join(' or ')}, or update colorless.`,
  );
}

/** A session, from any of its rows in responses.csv, or from its row in listeners.csv. */
export function sessionIn(table: Table, row: Row, firstQuestion = Infinity): Listener {
  const cell = cellsOf(table, row);
  const facts = table.header.cells.flatMap((heading, at) =>
    at >= firstQuestion || /^(answer|consent):/.test(heading) ? [[heading, cellOf(row, at)]] : [],
  );
  const isConsent = ([heading]: string[]) => heading.startsWith('consent:');
  const answers = facts.filter((fact) => !isConsent(fact));
  return {
    id: nameIn(table, row, [table.keys.indexOf('listener')]),
    participant: cell('participant'),
    simulated: isTrue(cell('simulated')),
    finished: isTrue(cell('finished')),
    checks: cell('checks').split('; ').filter(Boolean),
    screenedOut: cell('screenedout') || undefined,
    answers: Object.fromEntries(
      answers.map(([name, text]) => [name.replace(/^answer:/, ''), text]),
    ),
    withoutConsent: facts
      .filter((fact) => isConsent(fact) && fact[1] !== '' && !isTrue(fact[1]))
      .map(([heading]) => heading.slice('consent:'.length)),
  };
}

/** A sound that comes on many screens of a trial is not listed by itself, since those screens differ. */
function soundsOf(kind: ResponseKind, entries: (Entry & SavedPage['sounds'][number])[]) {
  if (kind !== 'preference') {
    return entries.filter(({ role }) => kind === 'rating' || role !== 'reference');
  }
  return entries.map((one, side) => ({
    ...one,
    condition: `${one.condition} versus ${entries[1 - side].condition}`,
  }));
}

/** The first format has no columns for the design, which then follows from the page type. */
function readPage(
  table: Table,
  rows: Row[],
  session: Listener,
  scaleOf: (cell: string) => ResponseScale,
) {
  const cell = cellsOf(table, rows[0]);
  const nameOn = (row: Row, key: string) => nameIn(table, row, [table.keys.indexOf(key)]);
  const pageType = nameOn(rows[0], 'pagetype').toLowerCase();
  const kindOfType = webMushraFiles.find((file) => file.pageType === pageType)?.kind;
  const kinds = Object.keys(responsesOfEntries) as ResponseKind[];
  const kind = oneOf(kinds, cell('kind') || (kindOfType ?? pageType), 'kind');
  const entries = rows.map((row) => {
    const own = cellsOf(table, row);
    const condition = nameOn(row, 'condition');
    const wording = own('scalewording') ? scaleOf(own('scalewording')) : undefined;
    return {
      condition,
      role: oneOf(roles, own('role') || roleOfName(condition), 'role'),
      scale: Number(own('scale') || 1),
      value: own('score'),
      wording,
      attribute: wording?.attribute,
      audio: own('audiosha256'),
      presentation: own('presentation'),
    };
  });
  const [name, timeMs] = [nameOn(rows[0], 'item'), Number(cell('pagems')) || undefined];
  const facts = {
    listener: session.id,
    trial: name,
    comment: cell('comment') || undefined,
    timeMs,
  };
  const scales: Record<number, ResponseScale> = kind === 'rating' ? { 1: mushraScale } : {};
  for (const { scale, wording } of entries) if (wording) scales[scale] = wording;
  return {
    session,
    number: Number(cell('pagenumber')),
    timesSaved: Number(cell('timessaved')),
    savedAt: cell('savedat'),
    revision: cell('studyrevision'),
    pageType,
    trial: {
      name,
      training: isTrue(cell('training')),
      attention: cell('attention') !== '',
      roles: kind === 'rating' ? entries.filter(({ role }) => role !== 'system') : [],
      scales,
    },
    responses: responsesOfEntries[kind](facts, entries),
    sounds: soundsOf(kind, entries),
  } satisfies SavedPage;
}

const ownKeys = 'listener participant pagetype item condition score pagenumber timessaved'.split(
  ' ',
);

export const hostedTable: Layout = {
  fits({ keys }, { columns }) {
    // A plan that names this table's columns asks for it to be read as any other.
    const planned = Object.values(columns ?? {}).flat();
    const isPlanned = planned.length > 0 && planned.every((name) => keys.includes(nameKey(name)));
    return !isPlanned && ownKeys.every((key) => keys.includes(key));
  },

  read(table) {
    const [listener, number, score, study] = ['listener', 'pagenumber', 'score', 'study'].map(
      (key) => table.keys.indexOf(key),
    );
    const scales = new Map<string, ResponseScale>();
    const scaleOf = (text: string) =>
      scales.get(text) ??
      scales.set(text, parseCell(scaleCell, text, 'scale_wording')).get(text) ??
      {};
    const blank = table.rows.filter((row) => cellOf(row, score) === '');
    const answered = table.rows.filter((row) => cellOf(row, score) !== '');
    const pages = [...group(answered, (row) => cellOf(row, listener)).values()].flatMap((own) => {
      const session = sessionIn(table, own[0]);
      return [...group(own, (row) => nameIn(table, row, [number])).values()].map((rows) =>
        onLine(rows[0], () => readPage(table, rows, session, scaleOf)),
      );
    });

    const row = table.rows.find((one) => cellOf(one, study) !== '');
    const { plan, ...facts } = onLine(row ?? table.header, () => {
      const stated = parseCell(studyCell, row ? cellOf(row, study) : '{}', 'study');
      return { ...stated, plan: row && parsePlan(stated.plan) };
    });
    const notes = droppedNote(blank, 'without a score');
    const warnings =
      study < 0
        ? [
            'This export is of the first format, in which only listeners.csv says who consented. Keep that file beside responses.csv, or export the study again.',
          ]
        : [];
    return { listeners: [], responses: [], notes, warnings, plan, hosted: { ...facts, pages } };
  },
};
