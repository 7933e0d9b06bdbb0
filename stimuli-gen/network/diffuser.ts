import { z } from 'zod';
import { gridOf, responseDb, type Equalizer } from '../audio/equalizer.ts';
import { gainOfDb } from '../audio/gain.ts';
import { feedbackCascade } from './feedback/index.ts';
import { listSchema, wholeNumber } from './fields.ts';
import { networkLimits } from './limits.ts';
import type { Allpass, Network } from './network.ts';

const { maxAllpasses, maxAllpassGain, maxDelaySamples } = networkLimits;

export const diffuserSchema = listSchema(
  z.object(
    {
      delay: wholeNumber('samples', 1, maxDelaySamples),
      gain: z
        .number(`a number from -${maxAllpassGain} to ${maxAllpassGain}`)
        .min(-maxAllpassGain)
        .max(maxAllpassGain),
    },
    'an object with a delay and a gain',
  ),
  `a list of up to ${maxAllpasses} allpass sections, or leave it out`,
  0,
  maxAllpasses,
);

/** With d = loss · v(n − delay), a section takes x to y by v = x + gain·d and y = d − gain·v. */
export interface AttenuatedAllpass extends Allpass {
  readonly loss: number;
}

/** A diffuser dies away long before the loop does, so one loss serves all its frequencies. */
const matchedHz = 1000;

/** The diffuser's sections, whose delays lose as much in a sample as the loop does at 1 kHz. */
export function attenuatedDiffuser(
  { diffuser = [], delays, feedback, sampleRate }: Network,
  attenuation: readonly (readonly Equalizer[])[],
): AttenuatedAllpass[] {
  const grid = gridOf([matchedHz], sampleRate);
  const loopDb = attenuation.flat().reduce((sum, filter) => sum + responseDb(filter, grid)[0], 0);
  const loopSamples = [delays, ...feedbackCascade(feedback).delays].flat().reduce((a, b) => a + b);
  return diffuser.map((section) => ({
    ...section,
    loss: gainOfDb((loopDb * section.delay) / loopSamples),
  }));
}
