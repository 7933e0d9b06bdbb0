import { group } from 'd3';
import type { ChartGroup, Mark } from '../figures/panel-chart.ts';
import type { TrialCell, Decision } from '../results/cells.ts';
import { column, type Column, type Part } from './table.ts';
import type { Vocabulary } from './vocabulary.ts';

/** A part of a table for each trial, and one for all trials together. */
export function partsByTrial<Kind extends TrialCell>(
  cells: readonly Kind[],
): Required<Part<Kind>>[] {
  return [...group(cells, ({ trial }) => trial)].map(([trial, rows]) => ({
    heading: trial ?? 'All',
    keys: { trial: trial ?? 'All' },
    rows,
  }));
}

export function groupsByTrial<Kind extends TrialCell>(
  cells: readonly Kind[],
  words: Vocabulary,
  mark: (cell: Kind) => Mark,
): ChartGroup[] {
  return partsByTrial(cells).map(({ heading, rows }) => ({
    name: heading,
    marks: rows.map((cell) => ({ condition: words.shown(cell.condition), draw: mark(cell) })),
  }));
}

export function decisionColumns(
  words: Vocabulary,
): Column<Decision & { readonly p: number | null }>[] {
  return [
    column('p', 'p', 'p', (row) => row.p),
    column(words.correction, 'p_adjusted', 'p', (row) => row.pAdjusted),
    column(null, 'significant', 'text', (row) => row.significant),
  ];
}
