import { randomInt } from 'node:crypto';
import { shuffle } from 'simple-statistics';
import { sumPerListener } from './duration.ts';
import type { Outline, OutlineList, Step, Study } from './study.ts';

/** How many other listeners have each screen, by its key. */
export type Usage = ReadonlyMap<string, number>;

const resolution = 2 ** 47;
const unpredictable = () => randomInt(resolution) / resolution;

export function hasSubsets(outline: Outline): boolean {
  if (typeof outline === 'string') return false;
  return outline.take !== undefined || outline.parts.some(hasSubsets);
}

function screenKeys(outline: Outline): string[] {
  return typeof outline === 'string' ? [outline] : outline.parts.flatMap(screenKeys);
}

function timesDealt(part: Outline, usage: Usage): number {
  const screensDealt = screenKeys(part).reduce((sum, key) => sum + (usage.get(key) ?? 0), 0);
  return screensDealt / (sumPerListener(part, () => 1) || 1);
}

/** Draws one listener's screens and the order of each screen's stimuli. */
export function deal(study: Study, usage: Usage, random: () => number = unpredictable): Step[] {
  const shuffled = <T>(list: readonly T[]): T[] => shuffle([...list], random);

  /** The parts dealt least so far, ties broken by chance, which keeps a panel balanced. */
  function subset({ parts, take }: OutlineList): readonly Outline[] {
    if (take === undefined) return parts;
    const ranked = shuffled(parts)
      .map((part) => ({ part, times: timesDealt(part, usage) }))
      .sort((a, b) => a.times - b.times);
    const chosen = new Set(ranked.slice(0, take).map(({ part }) => part));
    return parts.filter((part) => chosen.has(part));
  }

  function order(outline: Outline): string[] {
    if (typeof outline === 'string') return [outline];
    const parts = subset(outline);
    return (outline.shuffle ? shuffled(parts) : parts).flatMap(order);
  }

  const screens = new Map(study.screens.map((screen) => [screen.key, screen]));
  return order(study.outline).map((screenKey) => {
    const screen = screens.get(screenKey);
    const all = screen?.stimuli.map(({ condition }) => condition) ?? [];
    const drawn = shuffled(all).slice(0, screen?.take);
    const conditions = screen?.shuffle ? drawn : all.filter((name) => drawn.includes(name));
    return { screenKey, conditions };
  });
}
