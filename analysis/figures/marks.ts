import { group } from 'd3';
import type { Box } from '../stats/box.ts';
import type { Interval } from '../stats/sample.ts';
import { polygon, rectangle, segment, type Dots, type Shape } from './drawing.ts';
import { ink, tint } from './palette.ts';
import type { Mark, Slot } from './panel-chart.ts';

/** Single values, side by side where they would hide each other, until a level is full. */
export function swarm(
  values: readonly number[],
  { x, width, y }: Slot,
  radius: number,
): Dots['dots'] {
  const levels = group(values.map(y), (position) => Math.round(position / (1.6 * radius)));
  return [...levels.values()].flatMap((level) => {
    const count = Math.min(level.length, Math.ceil(width / radius));
    const step = Math.min(2.2 * radius, (width - 2 * radius) / Math.max(1, count - 1));
    return Array.from({ length: count }, (_, index) => {
      const position = level[Math.floor((index * level.length) / count)];
      // Alternating sides keeps sorted values from forming a slope.
      const place = index % 2 === 0 ? index / 2 : count - (index + 1) / 2;
      return [x + (place - (count - 1) / 2) * Math.max(0, step), position] as const;
    });
  });
}

/** More dots would merge into a slab. */
export const mostDots = 400;

/** Ascending values, evenly thinned where they are too many. */
function faintDots(all: readonly number[], slot: Slot, fill: string, opacity: number): Dots {
  const length = Math.min(all.length, mostDots);
  const values = Array.from(
    { length },
    (_, at) => all[Math.floor(((at + 0.5) * all.length) / length)],
  );
  const radius = slot.width > 30 && values.length < 100 ? 1.5 : 1.05;
  return {
    dots: swarm(values, { ...slot, width: 0.8 * slot.width }, radius),
    radius,
    fill,
    opacity,
  };
}

/** A box with its notch shaded around the median, whiskers, and every rating. */
export function boxMark(box: Box, scores: readonly number[]): Mark {
  return (slot) => {
    const { x, y, color } = slot;
    const half = slot.width / 2;
    const [q1, median, q3] = [box.q1, box.median, box.q3].map(y);
    const [notchLow, notchHigh] = box.notch.map(y);
    const [low, high] = box.whiskers.map(y);
    const waist = 0.6 * half;
    // A notch that passes a hinge is shaded in full, but the outline stops at the hinge.
    const side = (sign: number, from: number, to: number): [number, number][] => [
      [x + sign * half, from],
      [x + sign * waist, median],
      [x + sign * half, to],
    ];
    const [inLow, inHigh] = [Math.min(notchLow, q1), Math.max(notchHigh, q3)];
    const outline = polygon([
      [x - half, q1],
      ...side(-1, inLow, inHigh),
      [x - half, q3],
      [x + half, q3],
      ...side(1, inHigh, inLow),
      [x + half, q1],
    ]);
    const whiskers = [
      [q1, low],
      [q3, high],
    ].map(([from, to]) => segment(x, from, x, to) + segment(x - half / 2, to, x + half / 2, to));
    const isOutlier = (score: number) => score < box.whiskers[0] || score > box.whiskers[1];
    return [
      { path: outline, fill: tint(color, 0.14) },
      {
        path: polygon([...side(-1, notchLow, notchHigh), ...side(1, notchHigh, notchLow)]),
        fill: tint(color, 0.45),
      },
      { path: outline + whiskers.join(''), stroke: color, strokeWidth: 0.9 },
      faintDots(
        scores.filter((score) => !isOutlier(score)),
        slot,
        ink,
        0.38,
      ),
      { dots: swarm(scores.filter(isOutlier), slot, 1.7), radius: 1.7, fill: color },
      { path: segment(x - waist, median, x + waist, median), stroke: ink, strokeWidth: 1.7 },
    ];
  };
}

/** An estimate with its interval, over the single values if there are any. */
export function estimateMark(
  estimate: number | null,
  interval: Interval | null,
  values: readonly number[] = [],
): Mark {
  return (slot) => {
    if (estimate === null) return [];
    const { x, y, color } = slot;
    const [low, high] = (interval ?? [estimate, estimate]).map(y);
    const cap = interval ? Math.min(5, slot.width / 3) : 0;
    const caps = [low, high].map((end) => segment(x - cap, end, x + cap, end));
    return [
      faintDots(values, slot, ink, 0.25),
      { path: segment(x, low, x, high) + caps.join(''), stroke: color, strokeWidth: 1.4 },
      { dots: [[x, y(estimate)]], radius: 3, fill: color },
    ];
  };
}

/** Shares in per cent, stacked from the first upwards. */
export function stackMark(
  shares: readonly { readonly percent: number; readonly color: string }[],
): Mark {
  return ({ x, width, y }) => {
    let reached = 0;
    return shares.map(({ percent, color }): Shape => {
      const [bottom, top] = [y(reached), y((reached += percent))];
      return {
        path: rectangle(x - width / 2, top, width, bottom - top),
        fill: color,
        stroke: '#ffffff',
        strokeWidth: 0.6,
      };
    });
  };
}
