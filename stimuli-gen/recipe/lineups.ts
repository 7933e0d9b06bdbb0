import { fieldError } from '../network/fields.ts';
import type { Network } from '../network/network.ts';
import { defaultDelays } from '../train/delays.ts';
import { resolveSettings, type TrainingSettings } from '../train/settings.ts';
import type { GivenFiles } from './given.ts';
import { isTrained, type RecipeCondition, type Recipe } from './recipe.ts';
import { slugsOf } from './slugs.ts';

export type ConditionOrigin =
  | { readonly kind: 'trained' | 'start'; readonly settings: TrainingSettings }
  | { readonly kind: 'given'; readonly network: Network }
  | { readonly kind: 'response'; readonly bySection: readonly Float32Array[] }
  | { readonly kind: 'schroeder'; readonly delays: readonly number[] };

export interface LineupEntry {
  readonly condition: string;
  /** The condition in file names. */
  readonly slug: string;
  readonly source: ConditionOrigin;
}

/** The reverbs that meet on a page: every condition at one size and instance. */
export interface Lineup {
  /** The end of its page ids, such as "n6-a". */
  readonly id: string;
  /** The group in which the analysis pools the instances, such as "N=6". */
  readonly group: string;
  readonly instance: string;
  readonly delays: readonly number[];
  readonly entries: readonly LineupEntry[];
}

function delaySets({ sizes, delays }: Recipe, given: GivenFiles): readonly (readonly number[])[] {
  if (delays) return delays;
  if (sizes) return sizes.map(defaultDelays);
  const lists = [...given.networks.values()];
  const longest = lists.reduce((a, b) => (b.length > a.length ? b : a));
  const isFirstOfSize = (network: Network) =>
    longest.find((other) => other.delays.length === network.delays.length) === network;
  return longest.filter(isFirstOfSize).map((network) => network.delays);
}

/** One file serves every page. Of several, a page takes those of its size, one for each instance. */
function pickNetwork(name: string, networks: readonly Network[], size: number, instance: number) {
  if (networks.length === 1) return networks[0];
  const fitting = networks.filter(({ delays }) => delays.length === size);
  if (instance < fitting.length) return fitting[instance];
  const cure = 'List one for each size and instance, or a single file for all pages.';
  throw fieldError(
    ['conditions', name, 'file'],
    `has ${fitting.length} networks of ${size} lines, which is too few. ${cure}`,
  );
}

export function planLineups(recipe: Recipe, given: GivenFiles): Lineup[] {
  const names = Object.keys(recipe.conditions);
  const slugs = slugsOf(['reference', ...names], 'condition').slice(1);

  function sourceOf(name: string, delays: readonly number[], instance: number): ConditionOrigin {
    const condition: RecipeCondition = recipe.conditions[name];
    const settingsOf = (request: RecipeCondition) =>
      resolveSettings({
        epochs: recipe.epochs,
        ...request,
        delays,
        sampleRate: recipe.sampleRate,
        // No two studies with different seeds share a network.
        seed: 100 * recipe.seed + instance,
      });
    if (isTrained(condition)) return { kind: 'trained', settings: settingsOf(condition) };
    if ('anchor' in condition) return { kind: 'schroeder', delays };
    if ('startOf' in condition) {
      return { kind: 'start', settings: settingsOf(recipe.conditions[condition.startOf]) };
    }
    const bySection = given.responses.get(name);
    if (bySection) return { kind: 'response', bySection };
    return {
      kind: 'given',
      network: pickNetwork(name, given.networks.get(name) ?? [], delays.length, instance),
    };
  }

  const sets = delaySets(recipe, given);
  return sets.flatMap((delays, index) => {
    const twins = sets.filter(({ length }) => length === delays.length).length;
    const place = sets.slice(0, index + 1).filter(({ length }) => length === delays.length).length;
    const [id, group] =
      twins > 1
        ? [`n${delays.length}-set${place}`, `N=${delays.length}, set ${place}`]
        : [`n${delays.length}`, `N=${delays.length}`];
    return Array.from({ length: recipe.instances }, (_, instance) => {
      const letter = String.fromCharCode('a'.charCodeAt(0) + instance);
      const entries = names.map((condition, at) => ({
        condition,
        slug: slugs[at],
        source: sourceOf(condition, delays, instance),
      }));
      return { id: `${id}-${letter}`, group, instance: letter.toUpperCase(), delays, entries };
    });
  });
}
