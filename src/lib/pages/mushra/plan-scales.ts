import { z } from 'zod';
import { anyNumber, anyText, html, optional } from '../../contract/fields.ts';
import type { PageContext, Path } from '../../contract/page-type.ts';
import { isOnStep, type SliderRange } from '../shared/scale.ts';
import { standardRange, type PlannedScale } from './scale.ts';

const mostSteps = 10_000;
const bounded = anyNumber.pipe(z.number().min(-1e6).max(1e6));

const rangeSchema = z.object({
  min: bounded.default(standardRange.min).describe('The lowest score.'),
  max: bounded.default(standardRange.max).describe('The highest score.'),
  step: anyNumber.pipe(z.number().min(0.001)).default(1).describe('The least change of a score.'),
  centre: optional(anyNumber, 'The score of a sound like the reference, if that is not the top.'),
});

const scaleKeys = {
  scale: optional(rangeSchema, 'The range of the sliders, if it is not 0 to 100.'),
  scaleLabels: optional(z.array(anyText).min(2).max(11), 'Names along the scale, lowest first.'),
};

const attributeName = anyText.pipe(z.string().trim().min(1, 'must name what is rated.'));
const attributeSchema = z.object({
  name: attributeName.describe('What is rated, as listeners and the report call it.'),
  description: html('HTML that explains it.'),
  ...scaleKeys,
});

export const scalesSchema = z.object({
  ...scaleKeys,
  attributes: optional(
    z
      .array(
        z.union([attributeSchema, attributeName], {
          error:
            'must be a name, or have a "name" and perhaps "description", "scale" and "scaleLabels".',
        }),
      )
      .min(1)
      .max(20),
    'Things to rate, each with sliders of its own.',
  ),
});

function faultIn(range: SliderRange): string | undefined {
  const { min, max, step, centre } = range;
  if (min >= max) return 'must have its "min" below its "max".';
  if (!isOnStep(range, max)) {
    return `cannot get from ${min} to ${max} in steps of ${step}. Change one of the three.`;
  }
  if ((max - min) / step > mostSteps) return `has over ${mostSteps} steps. Make "step" larger.`;
  if (centre === undefined || (centre > min && centre < max && isOnStep(range, centre))) return;
  return `must have its "centre" on a step between ${min} and ${max}.`;
}

function planRange(given: z.output<typeof rangeSchema>, path: Path, context: PageContext) {
  const { min, max, step } = given;
  // A scale with values on both sides of zero compares in both directions.
  const isBipolar = min < 0 && max > 0;
  const range = { min, max, step, centre: given.centre ?? undefined };
  const fault = faultIn(range);
  if (fault) context.refuse([...path, 'scale'], `"scale" ${fault}`);
  return { ...range, centre: range.centre ?? (isBipolar ? 0 : undefined) };
}

function warnOfNumbersAsLabels(labels: readonly string[] | null, context: PageContext): void {
  const numbers = labels?.map((label) => (label.trim() === '' ? NaN : Number(label))) ?? [NaN];
  if (numbers.some(Number.isNaN)) return;
  const [min, max, step] = [
    numbers[0],
    numbers.at(-1),
    Number((numbers[1] - numbers[0]).toFixed(3)),
  ];
  context.warn(
    ['scaleLabels'],
    'these numbers only name bands of a scale from 0 to 100. To have them as the scores, add ' +
      `"scale: { min: ${min}, max: ${max}, step: ${step} }".`,
  );
}

/** The page's scales, or nothing if it has the standard one alone. */
export function planScales(
  { scale, scaleLabels, attributes }: z.output<typeof scalesSchema>,
  context: PageContext,
): PlannedScale[] | undefined {
  const range = scale ? planRange(scale, [], context) : standardRange;
  if (!scale && !attributes) warnOfNumbersAsLabels(scaleLabels, context);
  if (!attributes) return scale ? [{ ...range, labels: scaleLabels }] : undefined;

  const named = new Set<string>();
  return attributes.map((given, index) => {
    const own = typeof given === 'string' ? attributeSchema.parse({ name: given }) : given;
    const path = ['attributes', index];
    if (named.has(own.name)) context.refuse(path, `"${own.name}" is listed twice. Rename one.`);
    named.add(own.name);
    return {
      ...(own.scale ? planRange(own.scale, path, context) : range),
      attribute: own.name,
      description: context.html(own.description, [...path, 'description']),
      // The page's labels belong to the page's scale.
      labels: own.scaleLabels ?? (own.scale ? null : scaleLabels),
    };
  });
}
