import { isFailure } from '../contract/request.ts';
import { findScreen } from '../study/study.ts';
import { UserError } from '../user-error.ts';
import { damageAdvice, withSnapshot } from './open-database.ts';
import type { Session } from './session.ts';
import { Store, type Contents } from './store.ts';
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

/** A file that a failing disk or a broken copy has altered must not turn into results. */
export function checkedContents(store: Store, file: string): Contents {
  try {
    const integrity = String(store.database.pragma('integrity_check(1)', { simple: true }));
    if (integrity !== 'ok') throw new Error(integrity.split('\n').at(-1));
    if (store.database.prepare('PRAGMA foreign_key_check').get())
      throw new Error('a row has lost its parent');
    const contents = store.contents();
    const broken = contents.sessions.find((session) => !isWhole(session));
    if (broken) throw new Error(`the answers of listener ${broken.id} do not fit their pages`);
    return contents;
  } catch (error) {
    const damage = error instanceof Error ? error.message : String(error);
    throw new UserError(`${file}: the database is damaged (${damage}). ${damageAdvice}`, {
      cause: error,
    });
  }
}

/** What a database holds, checked, whether or not it is being served. */
export function readDatabase(file: string): Contents {
  return withSnapshot(file, (database) => checkedContents(new Store(database), file));
}
