// Which edits of a study would change what its ratings mean.
import { isDeepStrictEqual } from 'node:util';
import { pageTypeOf } from '../pages/index.ts';
import type { Screen, Signal } from '../contract/screen.ts';
import type { Study } from './study.ts';

/** Built on the source's hash, so a release that resamples differently is not an edit. */
function identity({ sourceSha256, lowPassHz, gainDb }: Signal) {
  return [sourceSha256, lowPassHz ?? null, Math.round(100 * gainDb) + 0];
}

function meaningOf(screen: Screen): Record<string, unknown> {
  return {
    'list of conditions': screen.stimuli.map(({ condition }) => condition).sort(),
    'open reference': screen.reference && identity(screen.reference),
    ...Object.fromEntries(
      screen.stimuli.map((signal) => [`audio of "${signal.condition}"`, identity(signal)]),
    ),
    'showing of condition names': screen.showConditionNames,
    ...pageTypeOf(screen).judging?.meaning(screen.settings),
  };
}

/** For each trial that both studies have but that means something else now: what changed, by key. */
export function changedTrials(before: Study, after: Study): Map<string, string> {
  const screens = new Map(after.screens.map((screen) => [screen.key, screen]));
  const typeById = new Map(
    after.screens.filter((screen) => pageTypeOf(screen).judging).map((s) => [s.pageId, s.type]),
  );
  const changes = new Map<string, string>();
  for (const screen of before.screens.filter((candidate) => pageTypeOf(candidate).judging)) {
    if ((typeById.get(screen.pageId) ?? screen.type) !== screen.type) {
      changes.set(screen.key, 'type');
    }
    const edited = screens.get(screen.key);
    if (!edited) continue;
    const [was, is] = [meaningOf(screen), meaningOf(edited)];
    const change = Object.keys(was).find((aspect) => !isDeepStrictEqual(was[aspect], is[aspect]));
    if (change) changes.set(screen.key, change);
  }
  return changes;
}
