import { chunk } from 'simple-statistics';

/** Splits a list into the fewest runs of at most `most`, of one length but for the last. */
export function evenChunks<Item>(items: readonly Item[], most: number): Item[][] {
  if (items.length === 0) return [];
  return chunk(items, Math.ceil(items.length / Math.ceil(items.length / most)));
}
