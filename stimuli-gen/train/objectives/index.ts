import type { Objective } from '../objective.ts';
import { dafx23 } from './dafx23.ts';
import { modal } from './modal.ts';
import { paper } from './paper.ts';

const table = { paper, modal, dafx23 };

export type ObjectiveName = keyof typeof table;
export const objectives: Readonly<Record<ObjectiveName, Objective>> = table;
