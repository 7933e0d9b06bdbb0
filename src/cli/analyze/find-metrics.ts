import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { limits, type MetricTable, type Plan } from '../../../analysis/design/index.ts';
import { readMetrics } from '../../../analysis/reading/index.ts';
import { readInput } from '../../lib/files/read-input.ts';
import { holdsStudy, isFolder, studyName } from '../../lib/study/locations.ts';
import { say } from '../../lib/terminal.ts';

/** The metrics.csv beside a study.yaml, if the input is that study's folder, file or database. */
function metricsOfStudy(input: string): string[] {
  const folder = isFolder(input) ? input : dirname(input);
  // Ratings files, other configs and their databases may share the folder.
  const isOther = /\.(csv|tsv|txt|xlsx|ya?ml|results\.sqlite)$/i.test(input);
  const isOwn = isFolder(input) || basename(input) === studyName || !isOther;
  return [join(folder, 'metrics.csv')].filter(
    (file) => isOwn && holdsStudy(folder) && existsSync(file),
  );
}

/** The table that --metrics names, or else that of the first study among the inputs that has one. */
export async function findMetrics(
  inputs: readonly string[],
  given: string | undefined,
  plan: Plan,
): Promise<MetricTable | undefined> {
  const file = given ?? inputs.flatMap(metricsOfStudy).at(0);
  if (file === undefined) return undefined;
  if (given === undefined) say(`Setting the study’s ${file} against the ratings.`);
  const bytes = readInput(file, { kind: 'a table of metrics', maxMegabytes: limits.megabytes });
  const table = await readMetrics({ name: basename(file), bytes }, plan);
  return { ...table, optional: given === undefined };
}
