import type { FeedbackType } from '../objective.ts';
import { drawHouseholder } from './householder.ts';
import { drawOrthogonal } from './orthogonal.ts';
import { scatteringDrawer } from './scattering.ts';
import type { DrawFeedback } from './trainable.ts';

export const trainableFeedback: Readonly<Record<FeedbackType, DrawFeedback>> = {
  orthogonal: drawOrthogonal,
  householder: drawHouseholder,
  scattering: scatteringDrawer('scattering'),
  'scattering-input-first': scatteringDrawer('scattering-input-first'),
};
