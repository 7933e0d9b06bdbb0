import { z } from 'zod';
import { anyText, html, text } from '../../contract/fields.ts';
import type { PageContext, Path } from '../../contract/page-type.ts';

export const pointsSchema = z
  .array(
    z.object({
      value: anyText.describe('What the results hold.'),
      label: html('What the listener reads.'),
      img: text('An image to show.'),
      imgSelected: text('The image while this point is chosen.'),
      imgHigherResponseSelected: text('The image while a later point is chosen.'),
    }),
  )
  .min(1)
  .max(101);

export interface LikertPoint {
  readonly value: string;
  /** Sanitised HTML. */
  readonly label: string;
  readonly image: string | null;
  readonly selectedImage: string | null;
  readonly passedImage: string | null;
}

export function planPoints(
  points: z.output<typeof pointsSchema>,
  path: Path,
  context: PageContext,
): LikertPoint[] {
  return points.map((point, index) => {
    const link = (key: keyof typeof point) =>
      point[key] ? context.link(point[key], [...path, index, key]) : null;
    if (points.findIndex(({ value }) => value === point.value) < index) {
      context.warn(
        [...path, index],
        `two points have the value "${point.value}", so the results cannot tell them apart.`,
      );
    }
    const image = link('img');
    return {
      value: point.value,
      label: context.html(point.label || (image ? '' : point.value), [...path, index, 'label']),
      image,
      selectedImage: link('imgSelected'),
      passedImage: link('imgHigherResponseSelected'),
    };
  });
}

/** An answer on a scale is the index of a point. */
export function pointIndex(points: readonly LikertPoint[]) {
  return z.int().min(0).lt(points.length);
}
