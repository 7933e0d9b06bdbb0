// Sessions as the analysis takes them. They go by way of the table that an export would hold, so that
// a database and its export cannot give different results.
import {
  combineSources,
  hostedSource,
  inferDesign,
  type NamedSource,
} from '../../../analysis/reading/index.ts';
import type { Collection } from './collection.ts';
import { responsesTable, type ResponsesTable } from './responses-table.ts';

/** Reads some of the table's rows. */
export function sourceOfRows(
  name: string,
  table: ResponsesTable,
  rows: readonly string[][],
): NamedSource {
  const source = hostedSource(name, [table.headings, ...rows]);
  return { ...source, hosted: { ...table.study, pages: source.hosted?.pages ?? [] } };
}

export function sourceOf(name: string, collection: Collection): NamedSource {
  const table = responsesTable(collection);
  return sourceOfRows(name, table, collection.sessions.flatMap(table.rowsOf));
}

/** Sources that were read from parts of the table, as one. Their notes on lines are dropped. */
export function joinParts(
  name: string,
  table: ResponsesTable,
  parts: readonly NamedSource[],
): NamedSource {
  const pages = parts.flatMap(({ hosted }) => hosted?.pages ?? []);
  const plan = parts.find((part) => part.plan)?.plan;
  return { ...sourceOfRows(name, table, []), plan, hosted: { ...table.study, pages } };
}

/** With the study's own plan. */
export function datasetOf(source: NamedSource) {
  const plan = source.plan ?? {};
  const combined = combineSources([source], { plan, includeSimulated: true });
  return { dataset: inferDesign(combined, plan), plan };
}
