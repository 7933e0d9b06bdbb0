// Where each part of a generated study goes, relative to its folder.
import type { Programme } from './design.ts';
import type { LineupEntry, Lineup } from './lineups.ts';

export function pageId(programme: Programme, lineup: Lineup): string {
  return `${programme.id}-${lineup.id}`;
}

export function stimulusFile(programme: Programme, lineup: Lineup, entry: LineupEntry): string {
  return `audio/${pageId(programme, lineup)}/${entry.slug}.wav`;
}

export function referenceFile(
  programme: Programme,
  role: 'reference' | 'hidden-reference',
): string {
  return `audio/${programme.id}-${role}.wav`;
}

export function networkFile(lineup: Lineup, entry: LineupEntry): string {
  return `networks/${entry.slug}-${lineup.id}.json`;
}
