import type { TrainingRequest } from '../settings.ts';

export interface Method {
  /** Starts the file names of the method's networks. */
  readonly id: string;
  readonly request: Required<Pick<TrainingRequest, 'objective' | 'feedback'>> & TrainingRequest;
}

/** The rows of the paper's Table 3, and then ours. */
export const comparedMethods: readonly Method[] = [
  { id: 'dafx23', request: { objective: 'dafx23', feedback: 'orthogonal' } },
  { id: 'orthogonal', request: { objective: 'paper', feedback: 'orthogonal' } },
  { id: 'householder', request: { objective: 'paper', feedback: 'householder' } },
  { id: 'scattering', request: { objective: 'paper', feedback: 'scattering' } },
  { id: 'modal-0.30', request: { objective: 'modal', feedback: 'orthogonal', maxSparsity: 0.3 } },
  { id: 'modal-0.15', request: { objective: 'modal', feedback: 'orthogonal', maxSparsity: 0.15 } },
  { id: 'perceptual', request: { objective: 'perceptual', feedback: 'orthogonal' } },
];
