export { combineSources } from './combine.ts';
export { designAsPlan, throughExport, withListeners } from './hosted/export-folder.ts';
export { inferDesign } from './infer/infer-design.ts';
export { readMetrics } from './read-metrics.ts';
export { hostedSource, readPlainTable, readSources, type RatingsFile } from './read-sources.ts';
export type { NamedSource } from './source.ts';
export { responsesOfEntries } from './tables/entries.ts';
export { roleOfName } from './tables/hosted-table.ts';
export * from './tables/webmushra-files.ts';
