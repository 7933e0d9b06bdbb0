import { least, range } from 'd3';
import type { Plan } from '../../design/plan.ts';
import { candidates, isBookkeeping } from './columns.ts';
import {
  countsUp,
  describesListener,
  findScoreColumns,
  isBeyondScale,
  isNumeric,
} from './score-columns.ts';
import { cellOf, columnName, distinctIn, type Table } from './table.ts';

/**
 * The likeliest reading of a table that its headings do not explain. It is only ever proposed, as
 * the plan's `columns`, and is undefined where no reading would work.
 */
export function guessColumns(table: Table, plan: Plan): Plan['columns'] {
  const { keys } = table;
  const [[listener], [item], [score]] = (['listener', 'item', 'score'] as const).map((role) =>
    candidates(table, role, plan),
  );
  const [condition] = candidates(table, 'condition', plan);
  const numeric = findScoreColumns(table, plan).scores;
  const scores = numeric.filter((at) => !isBeyondScale(table, at, plan) && !countsUp(table, at));
  const labels = range(keys.length).filter(
    (at) =>
      ![listener, item, condition, score].includes(at) &&
      (numeric.includes(at) ? countsUp(table, at) : !isNumeric(table, at)) &&
      !(keys[at] && isBookkeeping(keys[at])) &&
      !describesListener(keys[at]) &&
      table.rows.every((row) => cellOf(row, at) !== '') &&
      distinctIn(table, at) > 1,
  );
  const named = (...columns: readonly (number | undefined)[]) =>
    columns.flatMap((at) => (at === undefined ? [] : columnName(table, at)));
  // The labels that remain go to the listener and the item, in the order in which they stand.
  const namingColumns = (rest: number[], known?: number) => [
    listener ?? rest.shift(),
    known ?? rest.shift(),
  ];
  const naming = ([who, what]: readonly (number | undefined)[]) => ({
    ...(who !== undefined && { listener: named(who) }),
    ...(what !== undefined && { item: named(what) }),
  });

  const spoken = scores.filter((at) => /rating|score|mos$/.test(keys[at]));
  if (score === undefined && spoken.length !== 1 && scores.length > 1) {
    const names = namingColumns([...labels], item);
    const nameEachRow =
      distinctIn(table, ...names.filter((at) => at !== undefined)) === table.rows.length;
    if (condition === undefined && nameEachRow)
      return { ...naming(names), conditions: named(...scores) };
    if (listener === undefined && labels.length < 3) {
      if (condition === undefined) return { listener: [], conditions: named(...scores) };
      return { condition: named(condition), listeners: named(...scores) };
    }
  }
  // There are usually fewer conditions than listeners or items.
  const fewest = condition ?? least(labels.toReversed(), (at) => distinctIn(table, at)) ?? item;
  const [scoreName] = named(score ?? spoken[0] ?? scores.at(-1));
  if (fewest === undefined || scoreName === undefined) return undefined;
  // A column with one value for each condition, such as its file, names no items.
  const isAlias =
    item !== undefined && distinctIn(table, item, fewest) === distinctIn(table, fewest);
  return {
    ...naming(
      namingColumns(
        labels.filter((at) => at !== fewest),
        isAlias ? undefined : item,
      ),
    ),
    ...(isAlias && item !== fewest && { item: [] }),
    condition: named(fewest),
    score: scoreName,
  };
}
