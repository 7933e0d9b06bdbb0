import { join } from 'node:path';

import { counted } from '../../../analysis/text/index.ts';
import { analyzeInputs } from '../analyze-inputs.ts';
import { findMetrics } from './find-metrics.ts';
import { writeReport } from './write-report.ts';
import { say, warn } from '../../lib/terminal.ts';

export interface AnalyzeOptions {
  readonly out: string;
  readonly plan?: string;
  readonly metrics?: string;
  readonly includeSimulated?: boolean;
}

/** The terminal shows only the first notes; the report lists them all. */
const mostNotesShown = 10;

export async function runAnalyze(inputs: string[], options: AnalyzeOptions): Promise<void> {
  const results = await analyzeInputs(inputs, options, (plan) =>
    findMetrics(inputs, options.metrics, plan),
  );
  results.notes.slice(0, mostNotesShown).forEach(say);
  const { kept, listeners } = results.screening;
  if (results.ratings > 0) {
    const panel = counted(listeners.length, 'listener');
    say(`Read ${counted(results.ratings, 'rating')}; screening kept ${kept.length} of ${panel}.`);
  }
  // The PNG renderer's allocator reads this as it loads. Without it, each figure's pixels go back to
  // the system, and the next figure pays a page fault for every 4 kB of them.
  process.env.MIMALLOC_PURGE_DELAY ??= '1000';
  // Loaded last, so that a faulty input is refused without waiting for the PDF and PNG libraries.
  const { reportFiles } = await import('../../../analysis/report/index.ts');
  const { files, warnings } = await reportFiles(results);
  writeReport(options.out, files);
  warnings.forEach(warn);
  say(
    `Wrote ${join(options.out, 'report.html')}, with results.json, figures and tables beside it.`,
  );
}
