// What the category ratings of ITU-T P.800 have in common: two sounds in turn, and one answer.
import { z } from 'zod';
import { anyText, optional } from '../../contract/fields.ts';
import { referenceSchema, type PlayerSettings } from './trial-fields.ts';

export function categorySchema(count: number) {
  return referenceSchema.extend({
    scaleLabels: optional(z.array(anyText).min(count).max(count), 'The answers, lowest first.'),
  });
}

export interface Settings extends PlayerSettings {
  readonly scaleLabels: readonly string[] | null;
}

export function categorySettings(config: z.output<ReturnType<typeof categorySchema>>): Settings {
  const { adjustVolume, scaleLabels } = config;
  return { adjustVolume, scaleLabels, restartOnSwitch: true, timeline: false };
}
