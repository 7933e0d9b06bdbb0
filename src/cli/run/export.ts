import { counted } from '../../../analysis/wording.ts';
import { writeOutputs } from '../../lib/files/write-output.ts';
import { exportFiles } from '../../lib/results/export-files.ts';
import { readResults } from '../../lib/server/stored-results.ts';
import { say } from '../terminal.ts';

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
  writeOutputs(out, files);
  say(
    `Wrote ${counted(results.sessions.length, 'session')} to ${out}: ${[...files.keys()].join(', ')}.`,
  );
  if (results.simulatedLeftOut > 0) {
    say(
      `Left out ${counted(results.simulatedLeftOut, 'simulated session')}; --include-simulated keeps them.`,
    );
  }
}
