import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { changedTrials } from '../study/edits.ts';
import { signalsOf, type Signal } from '../contract/screen.ts';
import { cachedName, type Study } from '../study/study.ts';
import type { Session } from '../store/session.ts';
import type { Store } from '../store/store.ts';

/** A session is outdated if an edit has changed a trial that it still needs, or that audio is gone. */
export function outdatedTest(store: Store, cacheFolder: string): (session: Session) => boolean {
  const staleByRevisions = new Map<string, ReadonlySet<string>>();
  const isCached = (signal: Signal) => existsSync(join(cacheFolder, cachedName(signal)));

  function staleScreens(earlier: Study, current: Study): ReadonlySet<string> {
    const silent = earlier.screens.filter((screen) => !signalsOf(screen).every(isCached));
    return new Set([...changedTrials(earlier, current).keys(), ...silent.map(({ key }) => key)]);
  }

  return ({ revision, study, steps, saved, finishedAt }) => {
    const current = store.currentRevision;
    if (revision === current || finishedAt !== null) return false;
    const pair = `${revision} ${current}`;
    const stale = staleByRevisions.get(pair) ?? staleScreens(study, store.study(current));
    staleByRevisions.set(pair, stale);
    return steps.slice(saved.length).some(({ screenKey }) => stale.has(screenKey));
  };
}
