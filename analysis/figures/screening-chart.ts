import { format, scaleLinear } from 'd3';
import { frameOutline, verticalAxis } from './axes.ts';
import { categoryLabels } from './category-labels.ts';
import { figureWidth, rectangle, segment, type Drawing, type Shape } from './drawing.ts';
import { legend, swatch } from './legend.ts';
import { swarm } from './marks.ts';
import { ink, mutedInk, seriesColor, tint } from './palette.ts';

export interface ScreeningChart {
  readonly scale: { readonly min: number; readonly max: number };
  readonly listeners: readonly { readonly name: string; readonly kept: boolean }[];
  /** A panel for each rule, with a check for each listener. */
  readonly rules: readonly {
    readonly title: string;
    readonly threshold: number;
    readonly isMiss: (score: number) => boolean;
    readonly checks: readonly {
      readonly scores: readonly number[];
      readonly misses: number;
      readonly trials: number;
    }[];
  }[];
}

const [left, right] = [46, figureWidth - 6];
const [passColor, missColor] = [seriesColor(0), seriesColor(1)];
const excludedColor = tint(missColor, 0.13);

/** A column for each listener, with their ratings of the hidden reference and the mid anchor. */
export function screeningChart({ scale, listeners, rules }: ScreeningChart): Drawing {
  const key = legend(
    [
      {
        text: 'Passing rating',
        sample: (x, y) => ({ dots: [[x + 11, y]], radius: 2.2, fill: passColor }),
      },
      { text: 'Miss', sample: (x, y) => ({ dots: [[x + 11, y]], radius: 2.2, fill: missColor }) },
      {
        text: 'Threshold',
        sample: (x, y) => ({
          path: segment(x, y, x + 17, y),
          stroke: ink,
          strokeWidth: 0.8,
          dashed: true,
        }),
      },
      { text: 'Excluded listener', sample: swatch(excludedColor, tint(missColor, 0.5)) },
    ],
    left,
    2,
  );
  const width = (right - left) / listeners.length;
  const centre = (index: number) => left + (index + 0.5) * width;
  const radius = Math.min(1.8, Math.max(0.5, width / 6));
  let shapes: Shape[] = key.shapes;
  let bottom = key.height;

  for (const { title, threshold, isMiss, checks } of rules) {
    const frame = { left, right, top: bottom + 36, bottom: bottom + 206 };
    const y = scaleLinear([scale.min, scale.max], [frame.bottom - 7, frame.top + 7]).clamp(true);
    const ticks = y.ticks(5).map((value) => ({ position: y(value), text: format('~g')(value) }));
    const shaded = listeners.map(({ kept }, index) =>
      kept ? '' : rectangle(left + index * width, frame.top, width, frame.bottom - frame.top),
    );
    const dots = [false, true].map((missed): Shape => {
      const fill = missed ? missColor : passColor;
      const swarms = checks.flatMap(({ scores }, index) =>
        swarm(
          scores.filter((score) => isMiss(score) === missed),
          { x: centre(index), width: 0.85 * width, y, color: fill },
          radius,
        ),
      );
      return { dots: swarms, radius, fill };
    });
    const counts = checks.map(({ misses, trials }, index): Shape => ({
      text: width >= 26 ? `${misses}/${trials}` : String(misses),
      x: centre(index),
      y: frame.top - 4,
      size: 8.5,
      anchor: 'middle',
      fill: mutedInk,
    }));
    shapes = [
      ...shapes,
      { text: title, x: left, y: frame.top - 19, size: 12, bold: true },
      { path: shaded.join(''), fill: excludedColor },
      ...verticalAxis(frame, ticks, 'Rating'),
      {
        path: segment(left, y(threshold), right, y(threshold)),
        stroke: ink,
        strokeWidth: 0.8,
        dashed: true,
      },
      ...dots,
      ...(width >= 10 ? counts : []),
      frameOutline(frame),
    ];
    bottom = frame.bottom;
  }

  const names = listeners.map(({ name, kept }, index) => ({
    text: name,
    x: centre(index),
    bold: !kept,
  }));
  const labels = categoryLabels(width >= 10 ? names : [], bottom, width);
  bottom += labels.height + 14;
  const axisTitle: Shape = {
    text: 'Listener',
    x: (left + right) / 2,
    y: bottom,
    size: 11,
    anchor: 'middle',
  };
  return {
    title: 'Listener screening',
    width: figureWidth,
    height: Math.ceil(bottom + 6),
    shapes: [...shapes, ...labels.shapes, axisTitle],
  };
}
