import { format, group, max, scaleLinear, sum } from 'd3';
import { frameOutline, labelSize, tickSize, verticalAxis, type Frame } from './axes.ts';
import { categoryLabels } from './category-labels.ts';
import { evenChunks } from './chunks.ts';
import { conditionKey, type Shown } from './condition-key.ts';
import { figureWidth, segment, type Drawing, type Shape } from './drawing.ts';
import { legend, type LegendEntry } from './legend.ts';
import { mutedInk } from './palette.ts';
import { shortened, textWidth, wrapped } from './text.ts';

/** The place of one condition in one group. */
export interface Slot {
  readonly x: number;
  readonly width: number;
  readonly y: (value: number) => number;
  readonly color: string;
}

export type Mark = (slot: Slot) => Shape[];

export interface ChartGroup {
  readonly panel?: string;
  readonly name: string;
  readonly marks: readonly {
    readonly condition: Shown;
    readonly draw: Mark;
    /** A few letters to stand above the mark. */
    readonly tag?: string;
  }[];
}

export interface PanelChart {
  readonly title: string;
  readonly axis: {
    readonly label: string;
    readonly min: number;
    readonly max: number;
    /** A value to mark with a dashed line, such as chance. */
    readonly baseline?: number;
  };
  readonly groups: readonly ChartGroup[];
  readonly legend?: readonly LegendEntry[];
}

type Row = readonly ChartGroup[];

const [left, right] = [46, figureWidth - 6];
const mostMarksInRow = 26;
const mostGroupsInRow = 5;
const mostRowsInFigure = 4;

/** Rows of groups, and a new row for each panel. Too large a group continues on the next row. */
function toRows(groups: readonly ChartGroup[]): Row[] {
  const parts = groups.flatMap((one) =>
    evenChunks(one.marks, mostMarksInRow).map((marks) => ({ ...one, marks })),
  );
  return [...group(parts, ({ panel }) => panel).values()].flatMap((inPanel) => {
    const widest = max(inPanel, ({ marks }) => marks.length) ?? 1;
    return evenChunks(inPanel, Math.min(mostGroupsInRow, Math.floor(mostMarksInRow / widest)));
  });
}

/** Where a row's groups and marks stand. A group has half a slot of margin. */
function placeRow(row: Row, slotWidth: number) {
  let edge = left;
  return row.map((one) => {
    const start = edge;
    edge += (one.marks.length + 0.5) * slotWidth;
    const marks = one.marks.map((mark, index) => ({
      ...mark,
      x: start + (index + 0.75) * slotWidth,
    }));
    return { name: one.name, start, end: edge, marks };
  });
}

/** "(a) Lossless", as journals letter their panels. */
function panelTitle(panel: string, panels: readonly (string | undefined)[]): string {
  const index = panels.indexOf(panel);
  return panels.length > 1 && index < 26 ? `(${String.fromCharCode(97 + index)}) ${panel}` : panel;
}

function drawAxis(
  frame: Frame,
  { label, min, max, baseline }: PanelChart['axis'],
  headroom: number,
) {
  const y = scaleLinear([min, max], [frame.bottom - 7, frame.top + headroom]).clamp(true);
  const ticks = y.ticks(5).map((value) => ({ position: y(value), text: format('~g')(value) }));
  const shapes = [...verticalAxis(frame, ticks, label), frameOutline(frame)];
  if (baseline !== undefined) {
    const path = segment(frame.left, y(baseline), frame.right, y(baseline));
    shapes.push({ path, stroke: mutedInk, strokeWidth: 0.8, dashed: true });
  }
  return { y, shapes };
}

function drawFigure(chart: PanelChart, rows: readonly Row[]): Drawing {
  const conditionsIn = (row: Row) =>
    row.flatMap(({ marks }) => marks.map((mark) => mark.condition));
  const key = conditionKey(rows.flatMap(conditionsIn), left);
  const ownLegend = legend(chart.legend ?? [], left, 4 + key.height);
  const shapes: Shape[] = [...key.shapes, ...ownLegend.shapes];
  let top = 4 + key.height + ownLegend.height;

  const panels = [...new Set(chart.groups.map(({ panel }) => panel))];
  const slots = max(rows, (row) => sum(row, ({ marks }) => marks.length + 0.5)) ?? 1;
  const slotWidth = (right - left) / slots;
  const layoutOf = (row?: Row) => row?.map((one) => conditionsIn([one]).map(key.nameOf)).join('\0');
  rows.forEach((row, index) => {
    const { panel } = row[0];
    if (panel !== undefined && panel !== rows[index - 1]?.[0].panel) {
      const text = shortened(panelTitle(panel, panels), 13, right - left);
      shapes.push({ text, x: left, y: (top += 15), size: 12, bold: true });
    }
    const placed = placeRow(row, slotWidth);
    const names = placed.map(({ name, start, end }) => {
      const size = textWidth(name, labelSize) > end - start - 8 ? tickSize : labelSize;
      return { size, x: (start + end) / 2, lines: wrapped(name, size, end - start - 8, 3) };
    });
    top += 6 + 12 * (max(names, ({ lines }) => lines.length) ?? 1);
    for (const { size, x, lines } of names) {
      lines
        .toReversed()
        .forEach((text, line) =>
          shapes.push({ text, x, y: top - 5 - 12 * line, size, anchor: 'middle' }),
        );
    }

    const frame = {
      left,
      right: placed[placed.length - 1].end,
      top,
      bottom: top + (rows.length > 1 ? 158 : 250),
    };
    const marks = placed.flatMap((one) => one.marks);
    const axis = drawAxis(frame, chart.axis, marks.some(({ tag }) => tag) ? 21 : 7);
    const tags = marks.flatMap(({ tag, x }): Shape[] => {
      if (!tag) return [];
      const size = Math.min(tickSize, (slotWidth - 2) / textWidth(tag, 1));
      return [{ text: tag, x, y: frame.top + 12, size, anchor: 'middle' }];
    });
    const dividers = placed
      .slice(1)
      .map(({ start }) => segment(start, frame.top, start, frame.bottom));
    shapes.push(
      ...axis.shapes,
      ...tags,
      { path: dividers.join(''), stroke: mutedInk, strokeWidth: 0.5 },
      ...marks.flatMap(({ condition: { color }, draw, x }) =>
        draw({ x, width: Math.min(0.74 * slotWidth, 46), y: axis.y, color }),
      ),
    );
    top = frame.bottom + 4;
    // Rows that are laid out alike share the names under the last of them.
    if (!key.numbered && layoutOf(row) === layoutOf(rows[index + 1])) return;
    const labels = categoryLabels(
      marks.map(({ condition, x }) => ({ text: key.nameOf(condition), x })),
      frame.bottom,
      slotWidth,
    );
    shapes.push(...labels.shapes);
    top += labels.height;
  });
  return { title: chart.title, width: figureWidth, height: Math.ceil(top), shapes };
}

/** Conditions side by side within groups within panels, on as many page-sized figures as it takes. */
export function panelCharts(chart: PanelChart): Drawing[] {
  return evenChunks(toRows(chart.groups), mostRowsInFigure).map((rows) => drawFigure(chart, rows));
}
