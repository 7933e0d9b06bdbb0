import { areNumbers } from '../../../analysis/text/index.ts';
import { pageTypeOf } from '../pages/index.ts';
import type { Session } from '../store/session.ts';
import type { Store } from '../store/store.ts';
import type { Study } from '../study/study.ts';

/** The sessions that exports and analyses are made of. */
export interface Collection {
  /** As it was last served. */
  readonly study: Study;
  readonly sessions: readonly Session[];
  readonly simulatedLeftOut: number;
}

export function selectResults(store: Store, includeSimulated: boolean): Collection {
  const begun = store.sessions().filter((session) => session.saved.length > 0);
  const sessions = begun.filter((session) => includeSimulated || !session.simulated);
  const study = store.study(store.currentRevision);
  return { study, sessions, simulatedLeftOut: begun.length - sessions.length };
}

/** The screens of every revision that the results come from, the current one's first. */
export function allScreens({ study, sessions }: Collection) {
  const studies = new Set([study, ...sessions.map((session) => session.study)]);
  return [...studies].flatMap(({ screens }) => screens);
}

export function questionNames(results: Collection): string[] {
  const names = allScreens(results).flatMap(
    (screen) => pageTypeOf(screen).questionNames?.(screen.settings) ?? [],
  );
  return [...new Set(names)];
}

/** The current study decides, so that a page can be marked as training afterwards. */
export function trainingPages(results: Collection): Set<string> {
  const trials = allScreens(results).filter((screen) => pageTypeOf(screen).judging);
  const isTraining = new Map(trials.reverse().map((screen) => [screen.pageId, screen.training]));
  const planned = [results.study.plan.training ?? []].flat().map(String);
  return new Set([...planned, ...[...isTraining.keys()].filter((id) => isTraining.get(id)).sort()]);
}

/** Numbers need no help to be put in order. */
function wordedScales(results: Collection): string[][] {
  const scales = allScreens(results)
    .flatMap((screen) => pageTypeOf(screen).judging?.likertScales?.(screen.settings) ?? [])
    .filter((values) => !areNumbers(values));
  return [...new Map(scales.map((values) => [JSON.stringify(values), values])).values()];
}

export function planOf(results: Collection): Record<string, unknown> {
  const training = [...trainingPages(results)];
  const { title, plan } = results.study;
  const likertScales = wordedScales(results);
  return {
    title,
    ...(likertScales.length > 0 && { likertScales }),
    ...plan,
    ...(training.length > 0 && { training }),
  };
}
