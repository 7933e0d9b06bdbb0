import { z } from 'zod';
import { audioFile, flag, stimuli } from '../../contract/fields.ts';
import type { SignalSource } from '../../contract/screen.ts';
import type { PageContext, PagePlan } from '../../contract/page-type.ts';

/** The name under which the hidden reference is rated. */
export const referenceName = 'reference';

/** The keys of every page on which sounds are judged. */
export const trialSchema = z.object({
  stimuli,
  randomize: flag(true, 'Gives each listener the stimuli in a fresh order.'),
  training: flag(false, 'Leaves the page out of the analysis.'),
  adjustVolume: flag(false, 'Shows the volume control. Otherwise the earlier volume stays.'),
});

/** The keys of the pages on which sounds are compared with a reference. */
export const comparisonSchema = trialSchema.extend({
  reference: audioFile.describe('The audio file of the open reference.'),
  createAnchor35: flag(false, 'Adds the reference low-passed at 3.5 kHz, as anchor35.'),
  createAnchor70: flag(false, 'Adds the reference low-passed at 7 kHz, as anchor70.'),
  showWaveform: flag(false, "Shows the reference's waveform."),
  enableLooping: flag(false, 'Plays in a loop, whose start and end the listener can move.'),
  switchBack: flag(false, 'Starts again at each switch, instead of keeping the position.'),
  strict: flag(true, "Warns of departures from the standard's advice."),
});

type ComparisonConfig = z.output<typeof comparisonSchema>;

export interface PlayerSettings {
  readonly adjustVolume: boolean;
  readonly defaultVolume?: number;
  readonly showWaveform?: boolean;
  readonly looping?: boolean;
  readonly restartOnSwitch?: boolean;
}

export function playerSettings(config: ComparisonConfig): PlayerSettings {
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

export function referenceSignal(file: string): SignalSource {
  return { condition: referenceName, file };
}

export function anchors(config: ComparisonConfig): SignalSource[] {
  const file = config.reference;
  return [
    ...(config.createAnchor35 ? [{ condition: 'anchor35', file, lowPassHz: 3500 } as const] : []),
    ...(config.createAnchor70 ? [{ condition: 'anchor70', file, lowPassHz: 7000 } as const] : []),
  ];
}

/** Two signals under one name would have their ratings merged. */
export function refuseTakenNames(
  config: ComparisonConfig,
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

/** A screen for each stimulus, on which it and the reference are hidden in random order. */
export function planPairs<Settings>(
  config: ComparisonConfig,
  settings: Settings,
  context: PageContext,
): PagePlan<Settings> {
  const reference = referenceSignal(config.reference);
  refuseTakenNames(config, [reference, ...anchors(config)], context);
  return {
    training: config.training,
    shuffleScreens: config.randomize,
    screens: [...namedStimuli(config), ...anchors(config)].map((stimulus) => ({
      condition: stimulus.condition,
      reference,
      stimuli: [reference, stimulus],
      shuffle: true,
      settings,
    })),
  };
}

/** The values of an answer that has a number for each stimulus. */
export function valueForEachSlot({ answer }: { answer: readonly number[] }) {
  return answer.map((value, slot) => ({ slot, value }));
}
