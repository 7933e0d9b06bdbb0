import { group } from 'd3';
import { LineError, type Row } from '../files/row.ts';
import { responseKey, type Listener, type Rating } from '../../design/responses.ts';
import { isTrue } from './scores.ts';
import type { Remarks } from '../../design/dataset.ts';
import type { Plan } from '../../design/plan.ts';
import { putColumnsInPlan } from '../advice.ts';
import { cellOf, columnName, headingOf, type Table } from './table.ts';

export interface PlacedRating {
  readonly rating: Rating;
  readonly row: Row;
}

/** The columns of a table by what they hold. `spare` ones have no known purpose. */
type Roles = Readonly<Record<'listener' | 'item' | 'condition' | 'spare', readonly number[]>>;

/** Each row that rates again what a `first` one rated. */
function* repeatsIn(placed: readonly PlacedRating[]) {
  const firstRows = new Map<string, Row>();
  for (const { rating, row } of placed) {
    const first = firstRows.get(responseKey(rating));
    if (first) yield { first, row };
    else firstRows.set(responseKey(rating), row);
  }
}

/** The plans under which a column that tells two ratings apart does so. */
function adviceOnFactor(table: Table, factor: number, { item, condition }: Roles, plan: Plan) {
  const withFactor = (role: string, columns: readonly number[]) =>
    `${role}s, ${putColumnsInPlan(plan, { [role]: [...columns, factor].map((at) => columnName(table, at)) })}`;
  const ways = [withFactor('item', item)];
  // Beside a column of items, it is more likely a setting such as a bit rate.
  if (condition.length > 0)
    ways.splice(item.length > 0 ? 0 : 1, 0, withFactor('condition', condition));
  return `If it tells ${ways.join('; if it tells ')}`;
}

/**
 * Equal listener, item and condition mean a repeated trial, unless the listeners have no column
 * or a spare one differs: averaging would then merge what was meant to stay apart.
 */
export function checkRepeats(
  table: Table,
  placed: readonly PlacedRating[],
  roles: Roles & { readonly namesListeners: boolean },
  plan: Plan,
  { warnings }: Remarks,
): void {
  const { listener, item } = plan.columns ?? {};
  const isSettled = item !== undefined || table.keys.includes('pagetype');
  // Nothing could then be wrong with a repeat, and looking for them is slow in a large table.
  if (roles.namesListeners && (isSettled || roles.spare.length === 0)) return;
  for (const { first, row } of repeatsIn(placed)) {
    const factor = roles.spare.find((column) => cellOf(row, column) !== cellOf(first, column));
    const same = `rates the same item and condition as line ${first.line}`;
    if (!roles.namesListeners && !listener) {
      const column =
        factor ?? table.keys.findIndex((key, at) => !key && cellOf(row, at) !== cellOf(first, at));
      const cure =
        column < 0
          ? `Add one headed "listener"; if one listener gave all the ratings, ${putColumnsInPlan(plan, { listener: [] })}`
          : `If ${headingOf(table, column)} does, ${putColumnsInPlan(plan, { listener: [columnName(table, column)] })}`;
      throw new LineError(row.line, `this ${same}, and no column names the listener. ${cure}.`);
    }
    if (factor === undefined || isSettled) continue;
    const asRepeats = putColumnsInPlan(plan, {
      item: roles.item.map((at) => columnName(table, at)),
    });
    const message = `${same}, and only the column ${headingOf(table, factor)} tells them apart. ${adviceOnFactor(table, factor, roles, plan)}; if the two are repeats, ${asRepeats}.`;
    if (!plan.columns) throw new LineError(row.line, `this ${message}`);
    warnings.push(`Line ${row.line} ${message}`);
    return;
  }
}

/** The listeners. A spare column that never changes within any of them is a question. */
export function listenersOf(
  table: Table,
  placed: readonly PlacedRating[],
  spare: readonly number[],
) {
  const [simulated, finished, test] = ['simulated', 'finished', 'sessiontestid'].map((key) =>
    table.keys.indexOf(key),
  );
  const byListener = [...group(placed, ({ rating }) => rating.listener)];
  const questions = spare.filter((column) =>
    byListener.every(([, own]) =>
      own.every(({ row }) => cellOf(row, column) === cellOf(own[0].row, column)),
    ),
  );
  const listeners = byListener.map(([id, [{ row }]]): Listener => ({
    id,
    answers: Object.fromEntries(questions.map((at) => [table.header.cells[at], cellOf(row, at)])),
    simulated: isTrue(cellOf(row, simulated)) || cellOf(row, test).endsWith('(simulated)'),
    finished: finished < 0 ? undefined : isTrue(cellOf(row, finished)),
  }));
  return { listeners, questions };
}
