import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { writeOutputs } from '../../lib/files/write-output.ts';
import { UserError } from '../../lib/user-error.ts';
import { exportNames } from '../../lib/results/export-names.ts';
import { webMushraFiles } from '../../../analysis/reading/index.ts';

/** Replaces an earlier export whole, but never files that may be the only copy of other ratings. */
export function writeExport(folder: string, files: ReadonlyMap<string, string>): void {
  const present = [...new Set([...webMushraFiles.map(({ name }) => name), ...files.keys()])].filter(
    (name) => existsSync(join(folder, name)),
  );
  if (present.length > 0 && !present.includes(exportNames.plan)) {
    throw new UserError(
      `${join(folder, present[0])}: export did not write this file, and does not replace it. ` +
        'Give another folder to --out.',
    );
  }
  writeOutputs(folder, files);
  for (const name of present.filter((earlier) => !files.has(earlier))) rmSync(join(folder, name));
}
