// Numbers the listeners in the rows of a webMUSHRA file that have no id of any kind.
import { cumsum, sum } from 'd3';
import { InputError } from '../../input-error.ts';
import { counted, listOf } from '../../text/wording.ts';
import { putInPlan } from '../advice.ts';
import { LineError } from '../files/row.ts';
import { listenerBlocks, type PageRun, type SubmittedPage } from './listener-blocks.ts';
import { cellOf, type Reading, type Table } from './table.ts';
import { answersIn } from './webmushra-ids.ts';
import type { SessionColumns } from './webmushra-sessions.ts';

/** A MUSHRA page's rows follow each other, share their time and hold each stimulus once. */
function submissions(table: Table, answerColumns: readonly number[], columns: SessionColumns) {
  const pages: (SubmittedPage & { time: string; conditions: Set<string> })[] = [];
  // In the other files, each row is an answer by itself.
  const naming = columns.pairsByListener ? [columns.trial] : [columns.trial, columns.condition];
  for (const row of table.rows) {
    const [answers, trial] = [answersIn(row, answerColumns), answersIn(row, naming)];
    const [condition, time] = [answersIn(row, [columns.condition]), cellOf(row, columns.time)];
    const page = pages.at(-1);
    const samePage = page?.answers === answers && page.trial === trial && page.time === time;
    if (samePage && !page.conditions.has(condition)) page.conditions.add(condition);
    else pages.push({ line: row.line, trial, answers, time, conditions: new Set([condition]) });
  }
  return pages;
}

/** The plan's line that states a reading. With several files it must say which one it means. */
function adviceFor(blocks: readonly PageRun[], { plan, source }: Reading): string {
  const sizes = blocks.map((block) => block.length);
  const counts = new Set(sizes).size === 1 ? sizes[0] : sizes;
  const others = isByFile(plan.trialsPerListener) ? plan.trialsPerListener : {};
  return putInPlan('trialsPerListener', source ? { ...others, [source]: counts } : counts);
}

function isByFile(counts: unknown): counts is Record<string, number | number[]> {
  return typeof counts === 'object' && !Array.isArray(counts);
}

function plannedBlocks(pages: PageRun, { plan: { trialsPerListener }, source, file }: Reading) {
  const stem = source ?? file?.replace(/\.\w+$/, '') ?? '';
  const counts = isByFile(trialsPerListener) ? trialsPerListener[stem] : trialsPerListener;
  if (counts === undefined) return undefined;
  const sizes = Array.isArray(counts)
    ? counts
    : Array<number>(Math.ceil(pages.length / counts)).fill(counts);
  if (sum(sizes) !== pages.length) {
    throw new InputError(
      `"trialsPerListener" in the plan does not add up to the ${counted(pages.length, 'trial')} here. Give one number for everybody, a list with one for each listener, or either of them for each file, as in { mushra: 4 }.`,
    );
  }
  return Array.from(cumsum(sizes), (end, at) => pages.slice(end - sizes[at], end));
}

function guessBlocks(pages: PageRun, columns: SessionColumns, reading: Reading) {
  const { blocks, rival, doubt } = listenerBlocks(pages);
  if (doubt && columns.pairsByListener) {
    throw new LineError(
      doubt.line,
      `this trial may end one listener’s ratings or start the next one’s: there is no session_uuid, and the answers are the same. If it ends them, ${adviceFor(blocks, reading)}, which says how many trials each listener had; if not, correct those numbers.`,
    );
  }
  const lines = blocks.map(([first]) => String(first.line));
  const told = `There is no session_uuid, so ${counted(blocks.length, 'listener')} were told apart`;
  const notes =
    blocks.length > 1 ? [`${told} and numbered. They begin on lines ${listOf(lines, 30)}.`] : [];
  const isGuess = blocks.some((block, at) => block[0].answers === blocks[at - 1]?.[0].answers);
  const other = rival
    ? `They could also be ${counted(rival.length, 'listener')} with unequal numbers of trials. `
    : '';
  const warning = `${told} by their answers and by the order of the trials. ${other}To confirm that, ${adviceFor(blocks, reading)}; to overrule it, give other numbers there.`;
  return { blocks, notes, warnings: isGuess ? [warning] : [] };
}

/** Each row's listener, as a number from 1, by the row's line. */
export function numberListeners(
  table: Table,
  answerColumns: readonly number[],
  columns: SessionColumns,
  reading: Reading,
) {
  const pages = submissions(table, answerColumns, columns);
  const planned = pages.length > 0 ? plannedBlocks(pages, reading) : [];
  const { blocks, ...remarks } = planned
    ? { blocks: planned, notes: [], warnings: [] }
    : guessBlocks(pages, columns, reading);
  let number = 0;
  const numbers = new Map(
    table.rows.map(({ line }) => [line, line === blocks[number]?.[0].line ? ++number : number]),
  );
  return { numbers, ...remarks };
}
