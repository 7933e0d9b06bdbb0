import type { FeedbackType } from '../objective.ts';
import { drawHouseholder } from './householder.ts';
import { drawOrthogonal } from './orthogonal.ts';
import { drawScattering } from './scattering.ts';
import type { DrawFeedback } from './trainable.ts';

export const trainableFeedback: Readonly<Record<FeedbackType, DrawFeedback>> = {
  orthogonal: drawOrthogonal,
  householder: drawHouseholder,
  scattering: drawScattering,
};
