import { range } from 'd3';
import { nameKey } from '../../text/names.ts';
import { counted, listOf, quoted } from '../../text/wording.ts';
import { LineError, type Row } from '../files/row.ts';
import type { Listener } from '../../design/responses.ts';
import { listenerBlocks, type SubmittedPage } from './listener-blocks.ts';
import { cellOf, columnOf, nameIn, type Reading, type Table } from './table.ts';
import { simulatedMark, testHeading } from './webmushra-files.ts';

export interface SessionColumns {
  readonly trial: number;
  readonly condition: number;
  readonly time: number;
  /** Whether the statistics pair by listener, so that a doubtful boundary must stop the reading. */
  readonly pairsByListener: boolean;
}

/** A page's rows follow each other, share their time and hold each stimulus once. */
function submissions(table: Table, answerColumns: readonly number[], columns: SessionColumns) {
  const pages: (SubmittedPage & { time: string; conditions: Set<string> })[] = [];
  for (const row of table.rows) {
    const answers = answerColumns
      .map((column) => cellOf(row, column))
      .join('\0')
      .toLowerCase();
    const [trial, condition] = [columns.trial, columns.condition].map((at) =>
      cellOf(row, at).toLowerCase(),
    );
    const time = cellOf(row, columns.time);
    const page = pages.at(-1);
    const samePage = page?.answers === answers && page.trial === trial && page.time === time;
    if (samePage && !page.conditions.has(condition)) page.conditions.add(condition);
    else pages.push({ line: row.line, trial, answers, time, conditions: new Set([condition]) });
  }
  return pages;
}

function inferListeners(table: Table, answers: number[], columns: SessionColumns, source = '') {
  const { blocks, doubt } = listenerBlocks(submissions(table, answers, columns));
  if (doubt && columns.pairsByListener) {
    throw new LineError(
      doubt.line,
      'this trial may end one listener’s ratings or start the next one’s: there is no session_uuid, and the answers are the same. Add a column session_uuid that numbers the listeners.',
    );
  }
  const starts = blocks.map(([first]) => first.line);
  let block = 0;
  const ids = table.rows.map(({ line }) => {
    if (line === starts[block]) block++;
    return `${source} ${block}`.trim();
  });
  const note = `There is no session_uuid, so ${counted(blocks.length, 'listener')} were told apart by their answers and by where the trials start again, and numbered in order. They begin on lines ${listOf(starts.map(String), 30)}.`;
  return { ids, notes: blocks.length > 1 && columns.pairsByListener ? [note] : [] };
}

/** What all of webMUSHRA's files have in common: the test, the listeners and their answers. */
export function readSessions(table: Table, columns: SessionColumns, { source }: Reading) {
  const testColumn = columnOf(table, nameKey(testHeading));
  const idColumn = columnOf(table, 'sessionuuid');
  const leading = range(Math.max(0, testColumn), columns.trial);
  const questions = leading.filter((at) => at !== testColumn && at !== idColumn && table.keys[at]);
  const { ids, notes } =
    idColumn >= 0
      ? { ids: table.rows.map((row) => nameIn(table, row, [idColumn])), notes: [] }
      : inferListeners(table, [testColumn, ...questions], columns, source);

  const testOf = (row: Row) => cellOf(row, testColumn);
  const firstRows = new Map(table.rows.map((row, index) => [ids[index], row] as const).reverse());
  const listeners = [...firstRows].map(([id, row]): Listener => {
    const answers = questions.map((at) => [table.header.cells[at], cellOf(row, at)]);
    return {
      id,
      answers: Object.fromEntries(answers),
      simulated: testOf(row).endsWith(simulatedMark),
    };
  });
  const tests = [
    ...new Set([...firstRows.values()].map((row) => testOf(row).replace(simulatedMark, '').trim())),
  ];
  const mixed = `The rows come from the tests ${listOf(tests.sort().map(quoted))} and are analysed together.`;
  return {
    ids,
    listeners,
    numbered: idColumn < 0,
    anonymous: idColumn < 0 && !columns.pairsByListener,
    title: tests.length === 1 && tests[0] ? `Listening test: ${tests[0]}` : undefined,
    notes: tests.length > 1 ? [...notes, mixed] : notes,
  };
}
