import { pageTypeOf } from '../pages/index.ts';
import type { Session } from '../store/session.ts';
import type { Contents } from '../store/store.ts';
import type { Study } from '../study/study.ts';

/** The sessions that exports and analyses are made of. */
export interface Collection {
  /** As it was last served. */
  readonly study: Study;
  readonly revision: number;
  readonly sessions: readonly Session[];
  readonly simulatedLeftOut: readonly Session[];
}

export function collect(
  { served, sessions: all }: Contents,
  includeSimulated: boolean,
): Collection {
  if (!served) throw new Error('The database holds no study.');
  const begun = all.filter((session) => session.saved.length > 0);
  const sessions = begun.filter((session) => includeSimulated || !session.simulated);
  const simulatedLeftOut = includeSimulated ? [] : begun.filter((session) => session.simulated);
  return { ...served, sessions, simulatedLeftOut };
}

/** The screens of every revision that the sessions took, the current one's first. */
export function allScreens({ study, sessions }: Collection) {
  const studies = new Set([study, ...sessions.map((session) => session.study)]);
  return [...studies].flatMap(({ screens }) => screens);
}

export function questionNames(collection: Collection): string[] {
  const names = allScreens(collection).flatMap(
    (screen) => pageTypeOf(screen).questionNames?.(screen.settings) ?? [],
  );
  return [...new Set(names)];
}
