import { group, rollup } from 'd3';
import { conditionsOn, type RatedTrial } from '../rated-trials.ts';

/** How the conditions and items were dealt to the listeners. */
export type DesignKind =
  | 'complete'
  | 'nearly-complete'
  | 'subsets-of-items'
  | 'unequal-trials'
  | 'subsets-of-conditions'
  | 'latin-square'
  | 'separate-items'
  | 'between-listeners';

/** A few skipped ratings or unfinished sessions do not make another design. */
export const usualShare = 0.75;

function mostly<Item>(items: readonly Item[], holds: (item: Item) => boolean): boolean {
  return items.filter(holds).length >= usualShare * items.length;
}

export function recogniseDesign(pages: readonly RatedTrial[]): DesignKind {
  const conditions = conditionsOn(pages).size;
  const listeners = [...group(pages, ({ listener }) => listener).values()];
  const sizes = rollup(
    pages,
    (own) => conditionsOn(own).size,
    ({ trial }) => trial,
  );
  const isWhole = ({ trial, scores }: RatedTrial) => scores.size === sizes.get(trial);
  const hasEveryTrial = (own: RatedTrial[]) => own.length === sizes.size;

  if (conditions > 1) {
    if (mostly(listeners, (own) => conditionsOn(own).size === 1)) return 'between-listeners';
    if ([...sizes.values()].every((size) => size === 1)) return 'separate-items';
  }
  if (!mostly(pages, isWhole)) {
    const rotates =
      pages.every(({ scores }) => scores.size === 1) &&
      mostly(listeners, (own) => conditionsOn(own).size === conditions);
    return rotates ? 'latin-square' : 'subsets-of-conditions';
  }
  if ([...sizes.values()].some((size) => size < conditions)) return 'unequal-trials';
  if (!mostly(listeners, hasEveryTrial)) return 'subsets-of-items';
  return pages.every(isWhole) && listeners.every(hasEveryTrial) ? 'complete' : 'nearly-complete';
}

/** Whether the conditions' plain means come from the same items, and so can be compared. */
export function sharesItems(design: DesignKind): boolean {
  return design === 'complete' || design === 'nearly-complete' || design === 'subsets-of-items';
}
