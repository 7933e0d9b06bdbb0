import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { signalsOf, type Signal } from '../contract/screen.ts';
import type { Session } from '../store/session.ts';
import type { Store } from '../store/store.ts';
import { changedTrials } from '../study/edits.ts';
import { cachedName } from '../study/study.ts';

/**
 * A session is outdated if the audio of a screen that it still needs is gone, or if that screen is
 * now presented otherwise, or was rated otherwise in between and then removed.
 */
export function outdatedTest(store: Store, cacheFolder: string): (session: Session) => boolean {
  const staleByRevisions = new Map<string, ReadonlySet<string>>();
  const isCached = (signal: Signal) => existsSync(join(cacheFolder, cachedName(signal)));

  function staleScreens({ revision, study }: Session, other: number): ReadonlySet<string> {
    const pair = `${revision} ${other}`;
    const stale =
      staleByRevisions.get(pair) ??
      new Set([
        ...changedTrials(study, store.study(other)).keys(),
        ...study.screens.filter((one) => !signalsOf(one).every(isCached)).map(({ key }) => key),
      ]);
    staleByRevisions.set(pair, stale);
    return stale;
  }

  return (session) => {
    const { revision, steps, saved, finishedAt } = session;
    const current = store.currentRevision;
    if (revision === current || finishedAt !== null) return false;
    return steps.slice(saved.length).some(({ screenKey }) => {
      const isStale = (other: number) => staleScreens(session, other).has(screenKey);
      const others = store.revisions().filter(isStale);
      return others.some((other) => other === current || store.hasSaved(other, screenKey));
    });
  };
}
