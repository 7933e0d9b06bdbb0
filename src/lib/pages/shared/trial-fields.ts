import { z } from 'zod';
import { anyNumber, audioFile, flag, optional, stimuli } from '../../contract/fields.ts';
import type { SignalSource } from '../../contract/screen.ts';
import type { PageContext, PagePlan, ScreenPlan } from '../../contract/page-type.ts';

/** The name under which the hidden reference is rated. */
export const referenceName = 'reference';

/** The keys of every page on which sounds are judged. */
export const trialSchema = z.object({
  stimuli,
  randomize: flag(true, 'Gives each listener the stimuli in a fresh order.'),
  training: flag(false, 'Leaves the page out of the analysis.'),
  adjustVolume: flag(false, 'Shows the volume control. Otherwise the earlier volume stays.'),
});

/** The keys of the pages that have a reference. */
export const referenceSchema = trialSchema.extend({
  reference: audioFile.describe('The audio file of the open reference.'),
  createAnchor35: flag(false, 'Adds the reference low-passed at 3.5 kHz, as anchor35.'),
  createAnchor70: flag(false, 'Adds the reference low-passed at 7 kHz, as anchor70.'),
});

/** The keys of the pages on which the listener switches freely between sounds. */
export const switchingSchema = trialSchema.extend({
  showWaveform: flag(false, 'Shows the waveform of the reference, or else of the first sound.'),
  enableLooping: flag(false, 'Plays in a loop, whose start and end the listener can move.'),
  switchBack: flag(false, 'Starts again at each switch, instead of keeping the position.'),
});

export const strict = flag(true, "Warns of departures from the standard's advice.");

export const comparisonSchema = switchingSchema.extend({ ...referenceSchema.shape, strict });

export const showConditionNames = flag(
  false,
  'Shows the names of the conditions, so the test is not blind.',
);

/** How many of a page's stimuli or pairs each listener gets. As in webMUSHRA, 0 means all. */
export function subsetSize(description: string) {
  return optional(anyNumber.pipe(z.int().min(0)), description).transform(
    (size) => size || undefined,
  );
}

type ReferenceConfig = z.output<typeof referenceSchema>;

export interface PlayerSettings {
  readonly adjustVolume: boolean;
  readonly defaultVolume?: number;
  /** Shows the position, Stop and the loop, as every page with an open reference does. */
  readonly timeline?: boolean;
  readonly showWaveform?: boolean;
  readonly looping?: boolean;
  readonly restartOnSwitch?: boolean;
}

export function playerSettings(config: z.output<typeof switchingSchema>): PlayerSettings {
  return {
    adjustVolume: config.adjustVolume,
    showWaveform: config.showWaveform,
    looping: config.enableLooping,
    restartOnSwitch: config.switchBack,
  };
}

export function namedStimuli(config: z.output<typeof trialSchema>): SignalSource[] {
  return [...config.stimuli].map(([condition, file]) =>
    condition === referenceName ? { condition, file, isSystem: true } : { condition, file },
  );
}

export function refuseLoneStimulus(config: z.output<typeof trialSchema>, context: PageContext) {
  if (config.stimuli.size > 1) return;
  context.refuse(['stimuli'], 'one stimulus cannot be compared with anything. List at least two.');
}

export function referenceSignal(file: string): SignalSource {
  return { condition: referenceName, file };
}

export function anchors(config: ReferenceConfig): SignalSource[] {
  const file = config.reference;
  return [
    ...(config.createAnchor35 ? [{ condition: 'anchor35', file, lowPassHz: 3500 } as const] : []),
    ...(config.createAnchor70 ? [{ condition: 'anchor70', file, lowPassHz: 7000 } as const] : []),
  ];
}

/** Two signals under one name would have their ratings merged. */
export function refuseTakenNames(
  config: ReferenceConfig,
  added: readonly SignalSource[],
  context: PageContext,
): void {
  for (const { condition } of added.filter((signal) => config.stimuli.has(signal.condition))) {
    context.refuse(
      ['stimuli', condition],
      `the page adds a hidden signal named "${condition}" itself, so the ratings of the two ` +
        'could not be told apart. Rename this stimulus or remove it.',
    );
  }
}

/** A screen for each stimulus and each anchor. */
export function planEachStimulus<Settings>(
  config: ReferenceConfig,
  context: PageContext,
  screenOf: (stimulus: SignalSource) => ScreenPlan<Settings>,
): PagePlan<Settings> {
  refuseTakenNames(config, [referenceSignal(config.reference), ...anchors(config)], context);
  return {
    training: config.training,
    shuffleScreens: config.randomize,
    screens: [...namedStimuli(config), ...anchors(config)].map((stimulus) => ({
      condition: stimulus.condition,
      ...screenOf(stimulus),
    })),
  };
}

/** A screen for each stimulus, on which it and the reference are hidden in random order. */
export function planPairs<Settings>(
  config: z.output<typeof comparisonSchema>,
  settings: Settings,
  context: PageContext,
): PagePlan<Settings> {
  const reference = referenceSignal(config.reference);
  for (const key of (['createAnchor35', 'createAnchor70'] as const).filter((one) => config[one])) {
    context.notice(
      [key],
      `"${key}" adds a trial of its own for the anchor. webMUSHRA ignores that key on this type ` +
        'of page, so remove it to get the same trials as there.',
    );
  }
  return planEachStimulus(config, context, (stimulus) => ({
    reference,
    stimuli: [reference, stimulus],
    shuffle: true,
    settings,
  }));
}

/** The slot that the listener chose of two. */
export type PairAnswer = 0 | 1 | 'undecided';

export function pairAnswerSchema(mayAbstain: boolean): z.ZodType<PairAnswer> {
  return z.literal(mayAbstain ? [0, 1, 'undecided'] : [0, 1]);
}

/** The values of an answer that has a number for each stimulus. */
export function valueForEachSlot({ answer }: { answer: readonly number[] }) {
  return answer.map((value, slot) => ({ slot, value }));
}
