import { extent } from 'd3';
import { InputError } from '../input-error.ts';
import { plain } from '../text/wording.ts';
import type { TrialDesign } from './dataset.ts';
import type { Plan } from './plan.ts';
import type { Rating } from './responses.ts';

export interface Scale {
  readonly min: number;
  readonly max: number;
}

export const mushraScale = { min: 0, max: 100 };

export function rangeText({ min, max }: Scale): string {
  return `${plain(min)} to ${plain(max)}`;
}

/** The ends of the rating scale: the plan's, or else those of the rated trials. */
export function settleScale(ratings: readonly Rating[], trials: TrialDesign[], plan: Plan): Scale {
  if (ratings.length === 0) return mushraScale;
  const ends = trials.flatMap(({ scales }) => [scales[1]?.min, scales[1]?.max]);
  const [lowest = mushraScale.min, highest = mushraScale.max] = extent(ends, (end) => end);
  const scale = plan.scale ?? { min: lowest, max: highest };
  const [min = 0, max = 0] = extent(ratings, ({ score }) => score);
  if (scale.min <= min && max <= scale.max) return scale;
  const message = `scale must hold all scores, which run from ${rangeText({ min, max })}. Set it in the plan.`;
  throw new InputError(message, ['scale']);
}
