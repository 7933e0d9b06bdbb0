export interface SliderScale {
  readonly min: number;
  readonly max: number;
  readonly decimals: number;
  /** Lowest first. */
  readonly labels: readonly string[];
  /** Whether the labels name equal bands or the marks between them. */
  readonly labelled: 'bands' | 'marks';
}

export function bandCount({ labels, labelled }: SliderScale): number {
  return labelled === 'bands' ? labels.length : labels.length - 1;
}

export function middleOf({ min, max }: SliderScale): number {
  return (min + max) / 2;
}

/** An unrated slider rests in the middle, so its first step is taken from there. */
export function stepped(scale: SliderScale, value: number | null, steps: number): number {
  const moved = (value ?? middleOf(scale)) + steps * 10 ** -scale.decimals;
  return Number(Math.min(scale.max, Math.max(scale.min, moved)).toFixed(scale.decimals));
}
