import { setFlagsFromString } from 'node:v8';
import type { MetricTable, Plan } from '../../analysis/design/index.ts';
import { inferDesign } from '../../analysis/reading/index.ts';
import { analyzeDataset } from '../../analysis/results/index.ts';
import { say } from '../lib/terminal.ts';
import { withPlanInErrors } from './analyze/choose-plan.ts';
import { readInputs } from './analyze/read-inputs.ts';

/** The results that `analyze` reports and `power` plans from. The responses are freed on return. */
export async function analyzeInputs(
  inputs: string[],
  options: { readonly plan?: string; readonly includeSimulated?: boolean },
  readMetrics?: (plan: Plan) => Promise<MetricTable | undefined>,
) {
  // V8 would let the heap grow to four times what is in use: a gigabyte for a million ratings.
  setFlagsFromString('--heap-growing-percent=100');
  const { source, plan, planFiles } = await readInputs(inputs, options);
  const overridden = options.plan ? `, except for the keys in ${options.plan}` : '';
  for (const file of planFiles) say(`Following the plan in ${file}${overridden}.`);
  const metrics = await readMetrics?.(plan);
  return withPlanInErrors(
    () => analyzeDataset(inferDesign(source, plan), plan, metrics),
    inputs,
    options.plan ?? planFiles[0],
  );
}
