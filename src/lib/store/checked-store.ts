import { isFailure } from '../contract/request.ts';
import { findScreen } from '../study/study.ts';
import { UserError } from '../user-error.ts';
import { damageAdvice, openSnapshot } from './open-database.ts';
import type { Session } from './session.ts';
import { Store } from './store.ts';
import { parseSubmission } from './submission.ts';

function isWhole(session: Session): boolean {
  const fitsScreens = session.steps.every(({ screenKey, conditions }) => {
    const offered = findScreen(session.study, screenKey).stimuli;
    return (
      offered.filter(({ condition }) => conditions.includes(condition)).length === conditions.length
    );
  });
  const isValid = (saved: object, position: number) =>
    !isFailure(parseSubmission(session, position, { ...saved, replaces: 0 }));
  return fitsScreens && session.saved.every(isValid);
}

function findDamage(store: Store): string | undefined {
  try {
    const integrity = String(store.database.pragma('integrity_check(1)', { simple: true }));
    if (integrity !== 'ok') return integrity.split('\n').at(-1);
    if (store.database.prepare('PRAGMA foreign_key_check').get())
      return 'a row has lost its parent';
    if (store.currentRevision !== 0) store.study(store.currentRevision);
    const broken = store.sessions().find((session) => !isWhole(session));
    return broken && `the answers of listener ${broken.id} do not fit their pages`;
  } catch (error) {
    return error instanceof Error ? error.message : String(error);
  }
}

/** A file that a failing disk or a broken copy has altered must not turn into results. */
export function refuseIfDamaged(store: Store, file: string): void {
  const damage = findDamage(store);
  if (damage) throw new UserError(`${file}: the database is damaged (${damage}). ${damageAdvice}`);
}

/** A checked copy of a database, in memory. */
export function readStore(file: string): Store {
  const store = new Store(openSnapshot(file));
  refuseIfDamaged(store, file);
  return store;
}
