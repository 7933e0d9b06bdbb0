import { extent, format, group, line, scaleLinear } from 'd3';
import { frameOutline, horizontalAxis, labelSize, verticalAxis, type Frame } from './axes.ts';
import { evenChunks } from './chunks.ts';
import type { Shown } from './condition-key.ts';
import { figureWidth, type Drawing, type Shape } from './drawing.ts';
import { legend } from './legend.ts';
import { ink } from './palette.ts';
import { shortened } from './text.ts';

export interface ScatterPanel {
  readonly xLabel: string;
  /** By default, the extent of the points. */
  readonly xRange?: readonly [number, number];
  readonly note: string;
  readonly points: readonly { readonly x: number; readonly y: number; readonly condition: Shown }[];
  readonly curve: readonly (readonly [x: number, y: number])[];
  readonly dashed?: boolean;
}

export interface ScatterChart {
  readonly title: string;
  readonly axis: { readonly label: string; readonly min: number; readonly max: number };
  readonly panels: readonly ScatterPanel[];
}

const [margin, panelHeight] = [46, 220];
/** The palette repeats beyond ten systems, so a longer key would not tell them apart. */
const mostInKey = 13;

function drawPanel(panel: ScatterPanel, frame: Frame, axis: ScatterChart['axis']): Shape[] {
  const [low = 0, high = 1] = panel.xRange ?? extent(panel.points, ({ x }) => x);
  const x = scaleLinear([low, high], [frame.left + 7, frame.right - 7]).clamp(true);
  const y = scaleLinear([axis.min, axis.max], [frame.bottom - 7, frame.top + 7]).clamp(true);
  if (!panel.xRange) x.nice();
  const ticksOf = (scale: typeof x) =>
    scale.ticks(5).map((value) => ({ position: scale(value), text: format('~g')(value) }));
  const byCondition = [...group(panel.points, ({ condition }) => condition)];
  const curve = panel.curve.map(([atX, atY]): [number, number] => [x(atX), y(atY)]);
  return [
    { text: panel.note, x: frame.left, y: frame.top - 5, size: labelSize },
    ...horizontalAxis(
      frame,
      ticksOf(x),
      shortened(panel.xLabel, labelSize, frame.right - frame.left),
    ),
    ...verticalAxis(frame, ticksOf(y), axis.label, frame.left - 34),
    { path: line().digits(1)(curve) ?? '', stroke: ink, strokeWidth: 1, dashed: panel.dashed },
    ...byCondition.map(([{ color }, own]) => ({
      dots: own.map((point) => [x(point.x), y(point.y)] as const),
      radius: panel.points.length > 300 ? 1.3 : 2.6,
      fill: color,
      opacity: 0.85,
    })),
    frameOutline(frame),
  ];
}

function drawFigure({ title, axis }: ScatterChart, panels: readonly ScatterPanel[]): Drawing {
  const conditions = new Set(panels.flatMap(({ points }) => points.map((one) => one.condition)));
  const key = legend(
    (conditions.size <= mostInKey ? [...conditions] : []).map(({ label, color }) => ({
      text: label,
      sample: (x, y) => ({ dots: [[x + 11, y]], radius: 2.6, fill: color }),
    })),
    margin,
    2,
  );
  const columns = Math.min(2, panels.length);
  const [width, pitch] = [figureWidth / columns, panelHeight + 62];
  const shapes = panels.flatMap((panel, at) => {
    const [left, top] = [
      (at % columns) * width,
      key.height + 24 + Math.floor(at / columns) * pitch,
    ];
    const frame = { left: left + margin, right: left + width - 14, top, bottom: top + panelHeight };
    return drawPanel(panel, frame, axis);
  });
  const height = key.height + Math.ceil(panels.length / columns) * pitch;
  return { title, width: figureWidth, height, shapes: [...key.shapes, ...shapes] };
}

/** Scatter plots with one vertical scale, two in a row, on as many figures as it takes. */
export function scatterCharts(chart: ScatterChart): Drawing[] {
  return evenChunks(chart.panels, 6).map((panels) => drawFigure(chart, panels));
}
