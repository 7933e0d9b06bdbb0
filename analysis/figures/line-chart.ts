import { curveLinear, curveStep, extent, format, line, scaleLinear, scaleLog } from 'd3';
import { frameOutline, horizontalAxis, tickSize, verticalAxis, type Tick } from './axes.ts';
import { figureWidth, segment, type Shape } from './drawing.ts';
import { legend } from './legend.ts';
import { seriesColor } from './palette.ts';
import { toSvg } from './svg.ts';
import { textWidth } from './text.ts';

type Point = readonly [x: number, y: number];

export interface ChartAxis {
  /** With its unit: "Frequency (Hz)". */
  readonly label: string;
  readonly log?: boolean;
  /** By default, the extent of the data. Values beyond it are drawn at its edge or left out. */
  readonly domain?: readonly [number, number];
  readonly ticks?: readonly number[];
}

export interface ChartSeries {
  /** A series without a name stays out of the legend. */
  readonly name?: string;
  /** A point that is not finite leaves a gap. */
  readonly points: readonly Point[];
  /** Steps are centred on their points, as a histogram's bins are. */
  readonly style?: 'line' | 'steps' | 'points' | 'line-and-points';
  readonly dashed?: boolean;
  /** A place in the palette, so that related series can share a colour. */
  readonly color?: number;
}

export interface LineChart {
  /** Read out by screen readers; the visible caption belongs to the page. */
  readonly title: string;
  readonly x: ChartAxis;
  readonly y: ChartAxis;
  readonly series: readonly ChartSeries[];
  /** Of the plotting area, in pixels. */
  readonly height?: number;
}

function canPlot(axis: ChartAxis, value: number): boolean {
  return Number.isFinite(value) && (!axis.log || value > 0);
}

function scaleOf(axis: ChartAxis, values: readonly number[]) {
  const [low = 1, high = 10] = axis.domain ?? extent(values.filter((v) => canPlot(axis, v)));
  const widened = axis.log ? [low / 2, high * 2] : [low - 1, high + 1];
  const scale = (axis.log ? scaleLog() : scaleLinear()).domain(low < high ? [low, high] : widened);
  return (axis.domain || axis.log ? scale : scale.nice()).clamp(true);
}

type Scale = ReturnType<typeof scaleOf>;

/** Decades, with their 2 and 5 where there is room. */
function logTicks(scale: Scale): number[] {
  const all = scale.ticks();
  const leadingWith = (digits: RegExp) => all.filter((tick) => digits.test(tick.toExponential()));
  const roomy = leadingWith(/^[125]e/);
  if (roomy.length > 12) return leadingWith(/^1e/);
  return roomy.length < 3 ? all : roomy;
}

function ticksOf(axis: ChartAxis, scale: Scale, count: number): Tick[] {
  const [low, high] = scale.domain();
  const values = axis.ticks ?? (axis.log ? logTicks(scale) : scale.ticks(count));
  return values
    .filter((value) => value >= low && value <= high)
    .map((value) => ({
      position: scale(value),
      text: format(axis.log && value >= 1000 ? '~s' : '~g')(value),
    }));
}

function seriesShapes(series: ChartSeries, color: string, placed: readonly Point[]): Shape[] {
  const { style = 'line', dashed } = series;
  const isDrawn = ([x]: Point) => !Number.isNaN(x);
  const curve = line<Point>()
    .defined(isDrawn)
    .curve(style === 'steps' ? curveStep : curveLinear)
    .digits(1);
  const stroke = { path: curve(placed) ?? '', stroke: color, strokeWidth: 1.3, dashed };
  const dots = { dots: placed.filter(isDrawn), radius: placed.length > 200 ? 1 : 2.6, fill: color };
  if (style === 'line-and-points') return [stroke, dots];
  return [style === 'points' ? dots : stroke];
}

/** Curves, steps or points on two axes, as SVG. */
export function lineChart(chart: LineChart): string {
  const points = chart.series.flatMap((series) => series.points);
  const x = scaleOf(
    chart.x,
    points.map((point) => point[0]),
  );
  const y = scaleOf(
    chart.y,
    points.map((point) => point[1]),
  );
  const colored = chart.series.map((series, index) => ({
    series,
    color: seriesColor(series.color ?? index),
  }));

  const left = 26 + Math.max(18, ...ticksOf(chart.y, y, 6).map((t) => textWidth(t.text, tickSize)));
  const entries = colored.flatMap(({ series: { name, style, dashed }, color }) => {
    const sample = (atX: number, atY: number): Shape =>
      style === 'points'
        ? { dots: [[atX + 10, atY]], radius: 2.6, fill: color }
        : { path: segment(atX, atY, atX + 17, atY), stroke: color, strokeWidth: 1.8, dashed };
    return name ? [{ text: name, sample }] : [];
  });
  const key = legend(entries, left, 2);
  const top = key.height + 8;
  const frame = { left, right: figureWidth - 16, top, bottom: top + (chart.height ?? 220) };
  x.range([frame.left, frame.right]);
  y.range([frame.bottom, frame.top]);

  const [first, last] = x.domain();
  const place = ([atX, atY]: Point): Point =>
    atX >= first && atX <= last && canPlot(chart.y, atY) ? [x(atX), y(atY)] : [NaN, NaN];
  const shapes = [
    ...key.shapes,
    ...horizontalAxis(frame, ticksOf(chart.x, x, 8), chart.x.label),
    ...verticalAxis(frame, ticksOf(chart.y, y, 6), chart.y.label),
    ...colored.flatMap(({ series, color }) =>
      seriesShapes(series, color, series.points.map(place)),
    ),
    frameOutline(frame),
  ];
  return toSvg({ title: chart.title, width: figureWidth, height: frame.bottom + 36, shapes });
}
