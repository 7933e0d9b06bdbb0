import { randomInt } from 'node:crypto';
import { least, sum } from 'd3';
import { shuffle } from 'simple-statistics';
import type { Screen } from '../contract/screen.ts';
import { sumPerListener } from './duration.ts';
import type { Outline, OutlineList, Step, Study } from './study.ts';

/** How many other listeners have a screen with these conditions in this order. */
export interface Dealt {
  readonly conditions: readonly string[];
  readonly count: number;
}

/** By the screen's key. */
export type Usage = ReadonlyMap<string, readonly Dealt[]>;

const resolution = 2 ** 47;
const unpredictable = () => randomInt(resolution) / resolution;

function hasSubsets(outline: Outline): boolean {
  if (typeof outline === 'string') return false;
  return outline.take !== undefined || outline.parts.some(hasSubsets);
}

/** Whether what a listener is dealt depends on what the others have. */
export function needsUsage({ outline, screens }: Study): boolean {
  return hasSubsets(outline) || screens.some((one) => one.take !== undefined || one.counterbalance);
}

function screenKeys(outline: Outline): string[] {
  return typeof outline === 'string' ? [outline] : outline.parts.flatMap(screenKeys);
}

function timesDealt(part: Outline, usage: Usage): number {
  const dealt = screenKeys(part).flatMap((key) => usage.get(key) ?? []);
  return sum(dealt, ({ count }) => count) / (sumPerListener(part, () => 1) || 1);
}

/**
 * Picks the conditions dealt least so far. Of equals, it takes the one that has least often shared
 * a screen with those already picked, so that all pairs get compared, and then the first.
 */
function balancedSubset(candidates: readonly string[], size: number, earlier: readonly Dealt[]) {
  const tallies = new Map(candidates.map((name) => [name, { name, dealt: 0, met: 0 }]));
  function tally(field: 'dealt' | 'met', screens: readonly Dealt[]): void {
    for (const { conditions, count } of screens) {
      for (const name of conditions) {
        const own = tallies.get(name);
        if (own) own[field] += count;
      }
    }
  }
  tally('dealt', earlier);
  const picked: string[] = [];
  while (picked.length < size) {
    const next = least(tallies.values(), (a, b) => a.dealt - b.dealt || a.met - b.met);
    if (!next) break;
    picked.push(next.name);
    tallies.delete(next.name);
    tally(
      'met',
      earlier.filter(({ conditions }) => conditions.includes(next.name)),
    );
  }
  return picked;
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

  function conditionsOf(screen: Screen): string[] {
    const { key, take = Infinity, alwaysDealt = [] } = screen;
    const earlier = usage.get(key) ?? [];
    const all = screen.stimuli.map(({ condition }) => condition);
    const free = all.filter((name) => !alwaysDealt.includes(name));
    const picked = take < free.length ? balancedSubset(shuffled(free), take, earlier) : free;
    const dealt = all.filter((name) => picked.includes(name) || alwaysDealt.includes(name));
    if (!screen.counterbalance) return screen.shuffle ? shuffled(dealt) : dealt;
    const timesFirst = (name: string) =>
      sum(earlier, ({ conditions, count }) => (conditions[0] === name ? count : 0));
    return shuffled(dealt).sort((a, b) => timesFirst(a) - timesFirst(b));
  }

  const screens = new Map(study.screens.map((screen) => [screen.key, screen]));
  return order(study.outline).map((screenKey) => {
    const screen = screens.get(screenKey);
    return { screenKey, conditions: screen ? conditionsOf(screen) : [] };
  });
}
