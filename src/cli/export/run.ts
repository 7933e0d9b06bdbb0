import { counted } from '../../../analysis/text/index.ts';
import { exportFiles } from '../../lib/results/export-files.ts';
import { writeExport } from './write-export.ts';
import { readCollection } from '../../lib/results/read-collection.ts';
import { say } from '../../lib/terminal.ts';

interface ExportOptions {
  readonly out: string;
  readonly includeSimulated?: boolean;
}

export function runExport(
  database: string,
  { out, includeSimulated = false }: ExportOptions,
): void {
  const collection = readCollection(database, includeSimulated);
  const files = exportFiles(collection);
  writeExport(out, files);
  say(
    `Wrote ${counted(collection.sessions.length, 'session')} to ${out}: ${[...files.keys()].join(', ')}.`,
  );
  if (collection.simulatedLeftOut.length > 0) {
    say(
      `Left out ${counted(collection.simulatedLeftOut.length, 'simulated session')}; --include-simulated keeps them.`,
    );
  }
}
