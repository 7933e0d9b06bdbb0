// Which edits of a study would change what its ratings mean.
import { isDeepStrictEqual } from 'node:util';
import type { Screen, Signal } from '../contract/screen.ts';
import { isTrial, pageTypeOf } from '../pages/index.ts';
import { textsOf } from '../texts/index.ts';
import type { Study } from './study.ts';

/** Built on the source's hash, so a release that resamples differently is not an edit. */
function identity({ sourceSha256, lowPassHz, gainDb }: Signal) {
  // Adding 0 turns −0 into 0, which a comparison would otherwise tell apart.
  return [sourceSha256, lowPassHz ?? null, Math.round(100 * gainDb) + 0];
}

/** What a listener hears on a screen, and whether blind, by the names that messages use. */
export function presentationOf(screen: Screen): Record<string, unknown> {
  return {
    'list of conditions': screen.stimuli.map(({ condition }) => condition).sort(),
    'open reference': screen.reference && identity(screen.reference),
    ...Object.fromEntries(
      screen.stimuli.map((signal) => [`audio of "${signal.condition}"`, identity(signal)]),
    ),
    'showing of condition names': screen.showConditionNames,
  };
}

/** A screen's scales in the words that the listener reads, which the study's texts can change. */
export function scalesOf(screen: Screen, study: Study) {
  return pageTypeOf(screen).judging?.scales(screen.settings, textsOf(study)) ?? [];
}

/** For each trial that both studies have but that means something else now: what changed, by key. */
export function changedTrials(before: Study, after: Study): Map<string, string> {
  const meaningOf = (screen: Screen, study: Study): Record<string, unknown> => ({
    ...presentationOf(screen),
    scale: scalesOf(screen, study),
  });
  const screens = new Map(after.screens.map((screen) => [screen.key, screen]));
  const typeById = new Map(after.screens.filter(isTrial).map(({ pageId, type }) => [pageId, type]));
  const changes = new Map<string, string>();
  for (const screen of before.screens.filter(isTrial)) {
    if ((typeById.get(screen.pageId) ?? screen.type) !== screen.type) {
      changes.set(screen.key, 'type');
    }
    const edited = screens.get(screen.key);
    if (!edited) continue;
    const [was, is] = [meaningOf(screen, before), meaningOf(edited, after)];
    const change = Object.keys(was).find((aspect) => !isDeepStrictEqual(was[aspect], is[aspect]));
    if (change) changes.set(screen.key, change);
  }
  return changes;
}
