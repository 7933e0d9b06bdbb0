import { group, range } from 'd3';
import type { Listener } from '../../design/responses.ts';
import { nameKey } from '../../text/names.ts';
import { listOf, quoted } from '../../text/wording.ts';
import { putColumnsInPlan } from '../advice.ts';
import type { Row } from '../files/row.ts';
import { plannedColumn } from './columns.ts';
import { cellOf, columnOf, headingsOf, nameIn, type Reading, type Table } from './table.ts';
import { simulatedMark, testHeading } from './webmushra-files.ts';
import { answersIn, findIdColumns, type IdColumns } from './webmushra-ids.ts';
import { numberListeners } from './webmushra-numbering.ts';

export interface SessionColumns {
  readonly trial: number;
  readonly condition: number;
  readonly time: number;
  /** True where a page has a row for each condition, and the statistics pair them by listener. */
  readonly pairsByListener: boolean;
}

/** Says which column named the listeners, and warns if it may have made one of two people. */
function remarksOnIds(table: Table, named: IdColumns, columns: SessionColumns, { plan }: Reading) {
  const heading = headingsOf(table, named.columns);
  const people = group(table.rows, named.personOf);
  people.delete('');
  const sounds = (rows: Row[]) =>
    new Set(rows.map((row) => answersIn(row, [columns.trial, columns.condition]))).size;
  const repeated = [...people.values()].some((rows) => rows.length > sounds(rows));
  const warning = `Answers to one trial that came several times under one ${heading} count as one listener’s. If several people gave the same answer there, ${putColumnsInPlan(plan, { listener: [] })}.`;
  return {
    notes: [`Read listeners from ${heading}.`],
    warnings: repeated && !plan.columns?.listener ? [warning] : [],
  };
}

/** Each row's listener in a file without session_uuid: the id that they gave, or else a number. */
function idsWithoutUuid(
  table: Table,
  { answers, named }: { answers: readonly number[]; named?: IdColumns },
  columns: SessionColumns,
  reading: Reading,
) {
  const nameless = { ...table, rows: table.rows.filter((row) => !named?.personOf(row)) };
  const { numbers, notes, warnings } = numberListeners(nameless, answers, columns, reading);
  const known = new Map<unknown, string>();
  const idOf = (row: Row) => {
    if (!named || named.personal) return `${reading.source ?? ''} ${known.size + 1}`.trim();
    const number = numbers.get(row.line);
    if (number === undefined) return nameIn(table, row, named.columns);
    return `${reading.source ?? ''} unnamed ${number}`.trim();
  };
  const ids = table.rows.map((row) => {
    const person = numbers.get(row.line) ?? named?.personOf(row);
    if (!known.has(person)) known.set(person, idOf(row));
    return known.get(person) ?? '';
  });
  const remarks = named && remarksOnIds(table, named, columns, reading);
  return {
    ids,
    notes: notes.concat(remarks?.notes ?? []),
    warnings: warnings.concat(remarks?.warnings ?? []),
  };
}

/** The participant of each session, where the questionnaire tells. A name stands for its first session. */
function participantsOf(table: Table, firstRows: ReadonlyMap<string, Row>, named: IdColumns) {
  const people = group(firstRows, ([, row]) => named.personOf(row));
  people.delete('');
  return new Map(
    [...people.values()].flatMap((sessions) => {
      const [[firstId, row]] = sessions;
      const participant = named.personal ? firstId : nameIn(table, row, named.columns);
      return sessions.map(([id]) => [id, participant]);
    }),
  );
}

/** What all of webMUSHRA's files have in common: the test, the listeners and their answers. */
export function readSessions(table: Table, columns: SessionColumns, reading: Reading) {
  const { plan } = reading;
  if (columns.pairsByListener) plan.columns?.listener?.forEach((one) => plannedColumn(table, one));
  const [test, uuid] = [nameKey(testHeading), 'sessionuuid'].map((key) => columnOf(table, key));
  const leading = range(Math.max(0, test), columns.trial);
  const asked = leading.filter((at) => at !== test && at !== uuid && table.keys[at]);
  const named = findIdColumns(table, asked, plan);
  const answers = [test, ...asked];
  const hasUuids = uuid >= 0 && !(named && plan.columns?.listener);
  const { ids, notes, warnings } = hasUuids
    ? { ids: table.rows.map((row) => nameIn(table, row, [uuid])), notes: [], warnings: [] }
    : idsWithoutUuid(table, { answers, named }, columns, reading);

  const firstRows = new Map<string, Row>();
  ids.forEach((id, at) => firstRows.has(id) || firstRows.set(id, table.rows[at]));
  const participants = named && hasUuids ? participantsOf(table, firstRows, named) : undefined;
  const hasIds = named !== undefined && !named.personal;
  const questions = asked.filter((at) => !(hasIds && named.columns.includes(at)));
  const listeners = [...firstRows].map(([id, row]): Listener => ({
    id,
    answers: Object.fromEntries(questions.map((at) => [table.header.cells[at], cellOf(row, at)])),
    simulated: cellOf(row, test).endsWith(simulatedMark),
    ...(participants?.has(id) && { participant: participants.get(id) }),
  }));
  const signatures = [...firstRows].map(([id, row]) => {
    const person = named?.personOf(row);
    const text = person ? `${cellOf(row, test)}\n${person}` : answersIn(row, answers);
    return { id, text, unique: Boolean(person) };
  });
  const testOf = (row: Row) => cellOf(row, test).replace(simulatedMark, '').trim();
  const tests = [...new Set([...firstRows.values()].map(testOf))];
  const mixed = `The rows come from the tests ${listOf(tests.sort().map(quoted))} and are analysed together.`;
  return {
    ids,
    listeners,
    sessions: { signatures, hasUuids },
    numbered: !hasUuids && !hasIds,
    anonymous: !hasUuids && !named && !columns.pairsByListener,
    title: tests.length === 1 && tests[0] ? `Listening test: ${tests[0]}` : undefined,
    notes: tests.length > 1 ? [...notes, mixed] : notes,
    warnings,
  };
}
