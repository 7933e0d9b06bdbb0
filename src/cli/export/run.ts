import { counted } from '../../../analysis/text/index.ts';
import { exportFiles } from '../../lib/results/export-files.ts';
import { writeExport } from './write-export.ts';
import { readResults } from '../../lib/results/stored-results.ts';
import { say } from '../../lib/terminal.ts';

interface ExportOptions {
  readonly out: string;
  readonly includeSimulated?: boolean;
}

export function runExport(
  database: string,
  { out, includeSimulated = false }: ExportOptions,
): void {
  const results = readResults(database, includeSimulated);
  const files = exportFiles(results);
  writeExport(out, files);
  say(
    `Wrote ${counted(results.sessions.length, 'session')} to ${out}: ${[...files.keys()].join(', ')}.`,
  );
  if (results.simulatedLeftOut > 0) {
    say(
      `Left out ${counted(results.simulatedLeftOut, 'simulated session')}; --include-simulated keeps them.`,
    );
  }
}
