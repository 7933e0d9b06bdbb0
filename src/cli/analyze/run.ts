import { join } from 'node:path';
import { inferDesign } from '../../../analysis/reading/index.ts';
import { analyzeDataset } from '../../../analysis/results/index.ts';
import { counted } from '../../../analysis/text/index.ts';
import { withPlanInErrors } from './choose-plan.ts';
import { readInputs } from './read-inputs.ts';
import { writeReport } from './write-report.ts';
import { say, warn } from '../../lib/terminal.ts';

export interface AnalyzeOptions {
  readonly out: string;
  readonly plan?: string;
  readonly includeSimulated?: boolean;
}

/** The terminal shows only the first notes; the report lists them all. */
const mostNotesShown = 10;

/** A function of its own, so that the responses are freed before the figures are made. */
async function analyzeInputs(inputs: string[], options: AnalyzeOptions) {
  const { source, plan, planFiles } = await readInputs(inputs, options);
  const overridden = options.plan ? `, except for the keys in ${options.plan}` : '';
  for (const file of planFiles) say(`Following the plan in ${file}${overridden}.`);
  return withPlanInErrors(
    () => analyzeDataset(inferDesign(source, plan), plan),
    inputs,
    options.plan ?? planFiles[0],
  );
}

export async function runAnalyze(inputs: string[], options: AnalyzeOptions): Promise<void> {
  const results = await analyzeInputs(inputs, options);
  results.notes.slice(0, mostNotesShown).forEach(say);
  const { kept, listeners } = results.screening;
  if (results.ratings > 0) {
    const panel = counted(listeners.length, 'listener');
    say(`Read ${counted(results.ratings, 'rating')}; screening kept ${kept.length} of ${panel}.`);
  }
  // Loaded last, so that a faulty input is refused without waiting for the PDF and PNG libraries.
  const { reportFiles } = await import('../../../analysis/report/index.ts');
  const { files, warnings } = await reportFiles(results);
  writeReport(options.out, files);
  warnings.forEach(warn);
  say(
    `Wrote ${join(options.out, 'report.html')}, with results.json, figures and tables beside it.`,
  );
}
