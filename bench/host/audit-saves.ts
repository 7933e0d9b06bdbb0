import { join } from 'node:path';
import Database from 'better-sqlite3';
import type { AcknowledgedPage } from '../../src/cli/simulate/simulate-listeners.ts';

/** Compares what the server acknowledged with its database's rows, read without its own code. */
export function auditSaves(studyFolder: string, acknowledged: readonly AcknowledgedPage[]) {
  const database = new Database(join(studyFolder, 'results.sqlite'), { fileMustExist: true });
  const integrity = database.pragma('integrity_check', { simple: true });
  if (integrity !== 'ok') throw new Error(`The database is damaged: ${String(integrity)}`);
  const rows = database
    .prepare<[], { page: string; answer: string }>(
      "SELECT token || ' ' || position AS page, answer FROM submissions JOIN sessions ON id = session",
    )
    .all();
  database.close();
  const answers = new Map(rows.map(({ page, answer }) => [page, answer]));
  const lost = acknowledged.filter(
    ({ token, view, submission }) =>
      answers.get(`${token} ${view.position}`) !== JSON.stringify(submission.answer),
  );
  return { stored: rows.length, lost: lost.length, doubled: rows.length - answers.size };
}
