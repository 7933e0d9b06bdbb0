import { extent } from 'd3';
import { InputError } from '../input-error.ts';
import type { Plan } from './plan.ts';
import type { Rating } from './responses.ts';
import { plain } from '../text/wording.ts';
import type { Remarks } from './remarks.ts';

export interface Scale {
  readonly min: number;
  readonly max: number;
}

const mushraScale = { min: 0, max: 100 };

/** Narrowest first: the first that holds every score is taken. */
const usualScales: readonly Scale[] = [
  { min: 0, max: 1 },
  { min: 1, max: 5 },
  { min: 0, max: 5 },
  { min: 1, max: 7 },
  { min: 0, max: 10 },
  mushraScale,
];

export function rangeText({ min, max }: Scale): string {
  return `${plain(min)} to ${plain(max)}`;
}

export function findScale(ratings: readonly Rating[], plan: Plan, { notes }: Remarks): Scale {
  if (ratings.length === 0) return mushraScale;
  const [min = 0, max = 0] = extent(ratings, ({ score }) => score);
  const scale = (plan.scale ? [plan.scale] : usualScales).find((s) => s.min <= min && max <= s.max);
  if (!scale) {
    const message = `scale must hold all scores, which run from ${rangeText({ min, max })}. Set it in the plan.`;
    throw new InputError(message, ['scale']);
  }
  if (!plan.scale && scale !== mushraScale) {
    notes.push(
      `The scores run from ${rangeText({ min, max })}, so the scale was taken as ${rangeText(scale)}. "scale" in the plan overrides that.`,
    );
  }
  return scale;
}
