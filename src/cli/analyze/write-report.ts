import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { writeOutputs, type FileContent } from '../../lib/files/write-output.ts';

/** The figures and tables that an earlier report in this folder lists as its own. */
function earlierFiles(folder: string): string[] {
  try {
    const { files } = JSON.parse(readFileSync(join(folder, 'results.json'), 'utf8')) as {
      files: unknown[];
    };
    return files.map(String).filter((path) => /^(figures|tables)\/[a-z\d-]+\.[a-z]{3}$/.test(path));
  } catch {
    return [];
  }
}

/** Writes a report, and removes what is left of an earlier one: a stale figure could be published. */
export function writeReport(folder: string, files: ReadonlyMap<string, FileContent>): void {
  const stale = earlierFiles(folder).filter((path) => !files.has(path));
  writeOutputs(folder, files);
  for (const path of stale) rmSync(join(folder, path), { force: true });
}
