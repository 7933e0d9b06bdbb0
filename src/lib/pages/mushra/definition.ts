import { z } from 'zod';
import { optional } from '../../contract/fields.ts';
import type { PageType } from '../../contract/page-type.ts';
import { snapped } from '../shared/scale.ts';
import {
  anchors,
  comparisonSchema,
  namedStimuli,
  playerSettings,
  referenceSignal,
  refuseTakenNames,
  showConditionNames,
  subsetSize,
  type PlayerSettings,
} from '../shared/trial-fields.ts';
import { planScales, scalesSchema } from './plan-scales.ts';
import { needsTop, plannedScales, sliderScales, type ScaleSettings } from './scale.ts';

const schema = comparisonSchema.extend({
  hiddenReference: z
    .union([z.boolean(), z.string().min(1)], { error: 'must be an audio file, or false.' })
    .default(true)
    .describe('Another audio file to hide as the reference, or false for none.'),
  showConditionNames,
  ...scalesSchema.shape,
  requireTopScore: optional(
    z.boolean(),
    'Makes listeners give the highest score to at least one stimulus, on scales without a centre. ' +
      'On if there is a hidden reference and there are no attributes.',
  ),
  maxStimuli: subsetSize(
    'Gives each listener only this many of the stimuli, besides the hidden reference and the ' +
      'anchors, balanced over the listeners.',
  ),
});

export type Settings = PlayerSettings & ScaleSettings;

/** The answer has a score for each stimulus, and with attributes one such run after the other. */
export const mushra: PageType<z.output<typeof schema>, Settings, number[]> = {
  description: 'A MUSHRA trial (ITU-R BS.1534).',
  schema,

  plan(config, context) {
    const hiddenFile = config.hiddenReference === true ? config.reference : config.hiddenReference;
    const added = [...(hiddenFile ? [referenceSignal(hiddenFile)] : []), ...anchors(config)];
    refuseTakenNames(config, added, context);
    const screen = {
      reference: referenceSignal(config.reference),
      stimuli: [...namedStimuli(config), ...added],
      shuffle: config.randomize,
      take: config.maxStimuli,
      alwaysDealt: config.maxStimuli ? added.map(({ condition }) => condition) : undefined,
      showConditionNames: config.showConditionNames,
      settings: {
        ...playerSettings(config),
        scaleLabels: config.scaleLabels,
        requireTopScore: config.requireTopScore ?? (hiddenFile !== false && !config.attributes),
        scales: planScales(config, context),
      },
    };
    return { training: config.training, screens: [screen] };
  },

  answerSchema(settings, stimulusCount) {
    const scales = plannedScales(settings);
    return z
      .array(z.number())
      .length(scales.length * stimulusCount)
      .superRefine((all, context) => {
        for (const [at, scale] of scales.entries()) {
          const { min, max, step } = scale;
          const scores = all.slice(at * stimulusCount, (at + 1) * stimulusCount);
          if (scores.some((score) => snapped(scale, score) !== score)) {
            context.addIssue(`Scores must run from ${min} to ${max} in steps of ${step}`);
          } else if (needsTop(settings, scale) && !scores.includes(max)) {
            context.addIssue(`One score must be ${max}`);
          }
        }
      });
  },

  simulate(settings, overall, opinionsOn = () => overall) {
    return plannedScales(settings).flatMap((scale, at) => {
      const opinions = scale.attribute ? opinionsOn(at) : overall;
      const best = Math.max(...opinions);
      const { min, max, centre = max } = scale;
      return opinions.map((opinion) => snapped(scale, min + (centre - min) * (1 - best + opinion)));
    });
  },

  judging: {
    kind: 'rating',
    scales: sliderScales,
    values: ({ answer, conditions: { length }, settings }) =>
      answer.map((value, at) => ({
        slot: at % length,
        value,
        ...(settings.scales && { scale: 1 + Math.floor(at / length) }),
      })),
  },
};
