import { sum } from 'd3';
import type { NamedSource } from '../../../analysis/reading/index.ts';
import { sessionVerdicts } from '../../../analysis/results/index.ts';
import type { Session } from '../store/session.ts';
import { isUserMistake } from '../user-error.ts';
import type { Collection } from './collection.ts';
import { datasetOf, joinParts, sourceOfRows } from './dataset.ts';
import { responsesTable } from './responses-table.ts';

/** What was read of each session, by its id, for as long as its stamp stays the same. */
export type ReadSessions = Map<string, { readonly stamp: string; readonly part: NamedSource }>;

/** The screening's verdict on each session so far. It keeps `read` up to date for the next call. */
export function verdictsOn(collection: Collection, read: ReadSessions) {
  const { sessions, revision, study } = collection;
  const table = responsesTable(collection);
  // A session's rows change only with a save, or with the revisions that the table has to cover.
  const revisions = [...new Set([revision, ...sessions.map((one) => one.revision)])].join();
  function partOf(session: Session): NamedSource {
    const stamp = `${revisions} ${sum(session.saved, ({ version }) => version)}`;
    const known = read.get(session.id);
    const part =
      known?.stamp === stamp ? known.part : sourceOfRows(study.id, table, table.rowsOf(session));
    read.set(session.id, { stamp, part });
    return part;
  }
  try {
    const { dataset, plan } = datasetOf(joinParts(study.id, table, sessions.map(partOf)));
    return [...sessionVerdicts(dataset, plan)];
  } catch (error) {
    // A plan that does not fit the ratings must not hide the listeners. The report names the fault.
    if (isUserMistake(error)) return [];
    throw error;
  }
}
