import type { Objective } from '../objective.ts';
import { dafx23 } from './dafx23.ts';
import { modal } from './modal.ts';
import { paper } from './paper.ts';
import { perceptual } from './perceptual.ts';

const table = { paper, modal, perceptual, dafx23 };

export type ObjectiveName = keyof typeof table;
export const objectives: Readonly<Record<ObjectiveName, Objective>> = table;
