// What the two Likert page types have in common: they differ only in how stimuli make screens.
import { z } from 'zod';
import { flag } from '../../contract/fields.ts';
import type { PageContext, PageType } from '../../contract/page-type.ts';
import { planPoints, pointIndex, pointsSchema, type LikertPoint } from './likert-points.ts';
import { subsetSize, trialSchema, type PlayerSettings } from './trial-fields.ts';

export const likertSchema = trialSchema.extend({
  response: z
    .union([pointsSchema, z.array(pointsSchema).min(1).max(20)], {
      error:
        'must be a list of points, each with a "value" and a "label", or a list of such lists.',
    })
    .describe('The points of the scale, or a list of scales.'),
  mustRate: flag(false, 'Makes the listener answer every scale.'),
  mustPlayback: z
    .literal(['ended', 'processUpdate', true, false])
    .default(false)
    .describe('Unlocks the scale once the sound has started (processUpdate) or has ended.'),
  maxStimuli: subsetSize('Gives each listener only this many, balanced over the listeners.'),
});

type Config = z.output<typeof likertSchema>;

export interface Settings extends PlayerSettings {
  readonly scales: readonly (readonly LikertPoint[])[];
  readonly mustRate: boolean;
  readonly mustHear: 'nothing' | 'start' | 'end';
}

/** The chosen point by stimulus and scale. */
export type Answer = (number | null)[][];

export type LikertPageType = PageType<Config, Settings, Answer>;

export function likertSettings(config: Config, context: PageContext): Settings {
  const { response, mustPlayback, mustRate, adjustVolume } = config;
  const scales = response.every((entry) => Array.isArray(entry))
    ? response.map((points, index) => planPoints(points, ['response', index], context))
    : [planPoints(response.flat(), ['response'], context)];
  const mustHear = mustPlayback === 'ended' ? 'end' : mustPlayback ? 'start' : 'nothing';
  return { scales, mustRate, mustHear, adjustVolume, restartOnSwitch: true };
}

export const likertPageType: Omit<LikertPageType, 'description' | 'plan'> = {
  schema: likertSchema,

  answerSchema({ scales, mustRate }, stimulusCount) {
    const fits = (point: number | null, scale: number) =>
      point === null ? !mustRate : pointIndex(scales[scale] ?? []).safeParse(point).success;
    const chosen = z
      .array(z.int().nullable())
      .length(scales.length)
      .refine((points) => points.every(fits), 'Each scale needs one of its points');
    return z.array(chosen).length(stimulusCount);
  },

  simulate: ({ scales }, opinions) =>
    opinions.map((opinion) => scales.map((points) => Math.round(opinion * (points.length - 1)))),

  judging: {
    kind: 'likert',
    scales: ({ scales }) =>
      scales.map((points) => ({
        values: points.map(({ value }) => value),
        labels: points.map(({ label }) => label),
      })),
    values: ({ answer, settings }) =>
      answer.flatMap((chosen, slot) =>
        chosen.flatMap((point, at) =>
          point === null ? [] : { slot, scale: at + 1, value: settings.scales[at][point].value },
        ),
      ),
  },
};
