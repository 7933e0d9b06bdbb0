import { max } from 'd3';
import { pValue } from '../text/wording.ts';
import { labelSize, tickSize } from './axes.ts';
import { categoryLabels } from './category-labels.ts';
import { evenChunks } from './chunks.ts';
import { conditionKey, type Shown } from './condition-key.ts';
import {
  figureWidth,
  polygon,
  rectangle,
  segment,
  type Drawing,
  type Path,
  type Shape,
} from './drawing.ts';
import { legend, swatch, type LegendEntry } from './legend.ts';
import { mutedInk, seriesColor, tint } from './palette.ts';
import { textWidth, wrapped } from './text.ts';

/** A tested pair, by the places of its conditions. `direction` is 1 when the first is higher. */
export interface MatrixPair {
  readonly first: number;
  readonly second: number;
  readonly p: number;
  /** 0 when the difference is not significant. */
  readonly direction: number;
}

export interface PairMatrix {
  readonly title: string;
  readonly conditions: readonly Shown[];
  readonly pairs: readonly MatrixPair[];
}

/** More would leave cells too small to read. */
export const mostMatrixConditions = 36;

const cellColor = (direction: number) =>
  direction === 0 ? '#ececec' : tint(seriesColor(direction > 0 ? 0 : 1), 0.25);

function arrow(x: number, y: number, size: number, direction: number): Path {
  const tip = direction * size;
  const path = polygon([
    [x, y - tip],
    [x + size * 1.1, y + tip],
    [x - size * 1.1, y + tip],
  ]);
  return { path, fill: seriesColor(direction > 0 ? 0 : 1) };
}

const legendEntries: readonly LegendEntry[] = [
  { text: 'Row rated higher than column', sample: (x, y) => arrow(x + 11, y, 4, 1) },
  { text: 'Row rated lower', sample: (x, y) => arrow(x + 11, y, 4, -1) },
  { text: 'No significant difference', sample: swatch(cellColor(0), '#bbbbbb') },
];

interface Grid {
  readonly left: number;
  readonly top: number;
  readonly cellWidth: number;
  readonly cellHeight: number;
}

function drawCells(
  { conditions, pairs }: PairMatrix,
  { left, top, cellWidth, cellHeight }: Grid,
): Shape[] {
  const cells = pairs.flatMap(({ first, second, p, direction }) => [
    { x: left + second * cellWidth, y: top + first * cellHeight, p, direction },
    { x: left + first * cellWidth, y: top + second * cellHeight, p, direction: -direction },
  ]);
  const hasText = cellWidth >= 46;
  // One path for each kind of cell keeps a page of matrices small.
  const shapes = [-1, 0, 1].flatMap((direction): Shape[] => {
    const own = cells.filter((cell) => cell.direction === direction);
    const boxes = own.map(({ x, y }) => rectangle(x + 0.5, y + 0.5, cellWidth - 1, cellHeight - 1));
    const size = Math.min(3.2, cellHeight / 4);
    const arrows = own.map(({ x, y }) =>
      arrow(x + (hasText ? 7 : cellWidth / 2), y + cellHeight / 2, size, direction),
    );
    const background = { path: boxes.join(''), fill: cellColor(direction) };
    if (direction === 0 || own.length === 0) return [background];
    return [background, { ...arrows[0], path: arrows.map(({ path }) => path).join('') }];
  });
  const texts = (hasText ? cells : []).map(({ x, y, p }): Shape => ({
    text: pValue(p),
    x: x + cellWidth - 3,
    y: y + cellHeight / 2 + 3,
    size: 8.5,
    anchor: 'end',
  }));
  const diagonal = segment(
    left,
    top,
    left + conditions.length * cellWidth,
    top + conditions.length * cellHeight,
  );
  return [...shapes, ...texts, { path: diagonal, stroke: mutedInk, strokeWidth: 0.4 }];
}

/** Neighbours with the same conditions share a row and its names. */
function toRows(matrices: readonly PairMatrix[]): PairMatrix[][] {
  const runs: PairMatrix[][] = [];
  for (const matrix of matrices) {
    const before = runs.at(-1)?.[0].conditions ?? [];
    const alike =
      before.length === matrix.conditions.length &&
      before.every((one, at) => one === matrix.conditions[at]);
    if (alike) runs[runs.length - 1].push(matrix);
    else runs.push([matrix]);
  }
  return runs.flatMap((run) => {
    const fitting = Math.floor(mostMatrixConditions / run[0].conditions.length);
    return evenChunks(run, Math.min(4, fitting));
  });
}

function drawFigure(title: string, rows: readonly PairMatrix[][]): Drawing {
  const key = conditionKey(
    rows.flatMap(([{ conditions }]) => conditions),
    6,
  );
  const names = rows.map(([{ conditions }]) => conditions.map(key.nameOf));
  const left = 12 + (max(names.flat(), (name) => textWidth(name, tickSize)) ?? 0);
  const meaning = legend(legendEntries, left - 5, 4 + key.height);
  const shapes: Shape[] = [...key.shapes, ...meaning.shapes];
  let top = 8 + key.height + meaning.height;

  const pitch = (figureWidth + 8 - left) / (max(rows, (row) => row.length) ?? 1);
  rows.forEach((row, index) => {
    const count = names[index].length;
    const cellWidth = Math.min(72, (pitch - 14) / count);
    const cellHeight = Math.min(cellWidth, cellWidth >= 46 ? 24 : 17);
    const titles = row.map((matrix) => wrapped(matrix.title, labelSize, pitch - 14, 3));
    top += 10 + 12 * (max(titles, (lines) => lines.length) ?? 1);
    const rowTop = top;
    row.forEach((matrix, column) => {
      const x = left + column * pitch;
      titles[column]
        .toReversed()
        .forEach((text, line) =>
          shapes.push({ text, x, y: rowTop - 5 - 12 * line, size: labelSize }),
        );
      shapes.push(...drawCells(matrix, { left: x, top: rowTop, cellWidth, cellHeight }));
    });
    names[index].forEach((text, at) => {
      shapes.push({
        text,
        x: left - 5,
        y: rowTop + (at + 0.5) * cellHeight + 3.5,
        size: tickSize,
        anchor: 'end',
      });
    });
    top += count * cellHeight;

    const next = rows[index + 1];
    if (
      !key.numbered &&
      next?.length === row.length &&
      names[index + 1].join() === names[index].join()
    )
      return;
    const columns = row.flatMap((_, column) =>
      names[index].map((text, at) => ({ text, x: left + column * pitch + (at + 0.5) * cellWidth })),
    );
    const labels = categoryLabels(columns, top, key.numbered ? Math.max(cellWidth, 16) : cellWidth);
    shapes.push(...labels.shapes);
    top += labels.height;
  });
  return { title, width: figureWidth, height: Math.ceil(top + 4), shapes };
}

/** Which conditions differ from which, as a small matrix for each group. */
export function pairMatrices(title: string, matrices: readonly PairMatrix[]): Drawing[] {
  const largest = max(matrices, ({ conditions }) => conditions.length) ?? 1;
  const rowsInFigure = Math.max(1, Math.min(5, Math.floor(48 / largest)));
  return evenChunks(toRows(matrices), rowsInFigure).map((rows) => drawFigure(title, rows));
}
