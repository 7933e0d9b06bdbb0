// What the two Likert page types have in common: they differ only in how stimuli make screens.
import { z } from 'zod';
import { anyNumber, flag, optional } from '../../contract/fields.ts';
import type { Answered, PageContext, PageType } from '../../contract/page-type.ts';
import { planPoints, pointIndex, pointsSchema, type LikertPoint } from './likert-points.ts';
import { trialSchema, type PlayerSettings } from './trial-fields.ts';

const schema = trialSchema.extend({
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
  maxStimuli: optional(anyNumber.pipe(z.int().min(1)), 'Gives each listener only this many.'),
});

type Config = z.output<typeof schema>;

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

function entries({ answer, settings }: Answered<Settings, Answer>) {
  return answer.flatMap((chosen, slot) =>
    chosen.flatMap((point, scale) =>
      point === null
        ? []
        : [{ slot, scale: scale + 1, value: settings.scales[scale][point].value }],
    ),
  );
}

const columnsBesideRatings = 3;

export function likertPageType(csvFile: string): Omit<LikertPageType, 'description' | 'plan'> {
  return {
    schema,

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
      meaning: ({ scales }) => ({
        scale: scales.map((points) => points.map(({ value, label }) => [value, label])),
      }),
      entries,
      responses(answered) {
        const { listener, trial, conditions, comment } = answered;
        return {
          likertAnswers: entries(answered).map(({ slot, scale, value }) => ({
            listener,
            trial,
            condition: conditions[slot],
            scale,
            value,
            ...(comment && { comment }),
          })),
        };
      },
      likertScales: ({ scales }) => scales.map((points) => points.map(({ value }) => value)),
      csvFile,
      csvColumns(everySettings) {
        const length = Math.max(...everySettings.map(({ scales }) => scales.length));
        const ratings = Array.from(
          { length },
          (_, i) => `stimuli_rating${length > 1 ? i + 1 : ''}`,
        );
        return ['trial_id', ...ratings, 'stimuli', 'rating_time'];
      },
      csvRows: ({ trial, conditions, settings, answer, timeMs }, columnCount) =>
        conditions.map((condition, slot) => {
          const ratings = Array.from({ length: columnCount - columnsBesideRatings }, (_, scale) => {
            const point = answer[slot][scale] ?? null;
            return point === null ? 'NA' : settings.scales[scale][point].value;
          });
          return [trial, ...ratings, condition, timeMs];
        }),
    },
  };
}
