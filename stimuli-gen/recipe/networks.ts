import type { Network } from '../network/network.ts';
import type { TrainingSettings } from '../train/settings.ts';
import type { TrainedNetwork } from '../train/train.ts';
import type { StudyDesign } from './design.ts';
import { networkFile } from './layout.ts';
import type { ConditionOrigin } from './lineups.ts';

type NetworkSource = Exclude<ConditionOrigin, { kind: 'schroeder' | 'response' }>;

export interface StudyNetwork {
  /** The name in reports, such as "DiffFDN-O, N=6, A". */
  readonly name: string;
  readonly file: string;
  readonly source: NetworkSource;
}

export type OutcomeOf = (settings: TrainingSettings) => TrainedNetwork;

export function networkOf(source: NetworkSource, outcomeOf: OutcomeOf): Network {
  if (source.kind === 'given') return source.network;
  return outcomeOf(source.settings)[source.kind === 'start' ? 'start' : 'network'];
}

export function studyNetworks({ lineups }: StudyDesign): StudyNetwork[] {
  return lineups.flatMap((lineup) =>
    lineup.entries.flatMap((entry) => {
      const { condition, source } = entry;
      const name = `${condition}, ${lineup.group}, ${lineup.instance}`;
      if (source.kind === 'schroeder' || source.kind === 'response') return [];
      return { name, file: networkFile(lineup, entry), source };
    }),
  );
}
