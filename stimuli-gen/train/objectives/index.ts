import type { Objective } from '../objective.ts';
import { paper } from './paper.ts';

const table = { paper };

export type ObjectiveName = keyof typeof table;
export const objectives: Readonly<Record<ObjectiveName, Objective>> = table;
