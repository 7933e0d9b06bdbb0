import type { ResponseScale } from '../../../../analysis/design/index.ts';
import type { Texts } from '../../texts/english.ts';

export interface SliderRange {
  readonly min: number;
  readonly max: number;
  readonly step: number;
  readonly centre?: number;
}

export type SliderScale = ResponseScale &
  SliderRange & {
    /** Lowest first. */
    readonly labels: readonly string[];
    /** Whether the labels name equal bands or the marks between them. */
    readonly labelled: 'bands' | 'marks';
  };

/** The five grades of impairment, lowest first. */
export function impairmentLabels(texts: Texts): string[] {
  const { veryAnnoying, annoying, slightlyAnnoying, perceptible, imperceptible } = texts;
  return [veryAnnoying, annoying, slightlyAnnoying, perceptible, imperceptible];
}

export function bandCount({ labels, labelled }: SliderScale): number {
  return labelled === 'bands' ? labels.length : labels.length - 1;
}

/** The values that bound the bands. On a scale with a centre, the middle one stands there. */
export function marksOf(scale: SliderScale): number[] {
  const { min, max, centre } = scale;
  const bands = bandCount(scale);
  const middle = centre !== undefined && bands % 2 === 0 ? centre : (min + max) / 2;
  return Array.from({ length: bands + 1 }, (_, mark) => {
    const side = (2 * mark) / bands - 1;
    return middle + side * (side < 0 ? middle - min : max - middle);
  });
}

export function decimalsOf({ min, step }: SliderRange): number {
  return Math.max(...[min, step].map((value) => String(value).split('.')[1]?.length ?? 0));
}

/** The nearest value that the slider can take. */
export function snapped(range: SliderRange, value: number): number {
  const { min, max, step } = range;
  const onStep = min + step * Math.round((Math.min(max, Math.max(min, value)) - min) / step);
  // Adding 0 turns −0 into 0.
  return Number(onStep.toFixed(decimalsOf(range))) + 0;
}

export function isOnStep(range: SliderRange, value: number): boolean {
  return Math.abs(snapped(range, value) - value) < 1e-9;
}

export function middleOf(range: SliderRange): number {
  return snapped(range, range.centre ?? (range.min + range.max) / 2);
}

/** An unrated slider rests in the middle, so its first step is taken from there. */
export function stepped(range: SliderRange, value: number | null, steps: number): number {
  return snapped(range, (value ?? middleOf(range)) + steps * range.step);
}
