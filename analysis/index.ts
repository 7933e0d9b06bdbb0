// The public surface. Whatever stands here must keep working in every later release.
import type { MetricTable } from './design/metric-table.ts';
import type { Plan } from './design/plan.ts';
import { ofKind, type Response, type ResponseOf, type ResponseKind } from './design/responses.ts';
import { combineSources, type ReadOptions } from './reading/combine.ts';
import { inferDesign } from './reading/infer/infer-design.ts';
import { readSources, type RatingsFile } from './reading/read-sources.ts';
import type { Source } from './reading/source.ts';
import { analyzeDataset } from './results/analyze.ts';
import type { Results } from './results/results.ts';

export { parsePlan } from './design/plan.ts';
export { InputError } from './input-error.ts';
export { readMetrics } from './reading/read-metrics.ts';
export { reportFiles, type Report } from './report/report-files.ts';
export type { MetricTable, Plan, RatingsFile, Results };

const listNames = {
  rating: 'ratings',
  grades: 'grades',
  choice: 'choices',
  likert: 'likertAnswers',
  rank: 'ranks',
  preference: 'preferences',
} as const satisfies Record<ResponseKind, string>;
const kinds = Object.keys(listNames) as ResponseKind[];

type Lists<Kinds extends ResponseKind> = {
  readonly [Kind in Kinds as (typeof listNames)[Kind]]: readonly Omit<ResponseOf<Kind>, 'kind'>[];
};

/** Everything that listeners gave, with a list for each kind of response. */
export type Responses = Omit<Source, 'responses' | 'hosted'> &
  Lists<'rating' | 'grades' | 'choice' | 'likert'> &
  Partial<Lists<ResponseKind>>;

/** Reads CSV files and .xlsx workbooks, in any layout that the command reads, as one study. */
export async function readRatings(files: readonly RatingsFile[], options?: ReadOptions) {
  const { responses, ...rest } = combineSources(await readSources(files, options?.plan), options);
  const isPublic = ([field]: [string, unknown]) => field !== 'kind' && field !== 'timeMs';
  const listed = (one: Response) => Object.fromEntries(Object.entries(one).filter(isPublic));
  const lists = kinds.map((kind) => [listNames[kind], ofKind(responses, kind).map(listed)]);
  return { ...rest, ...Object.fromEntries(lists) } as Responses;
}

/** What results.json holds. Whatever neither the responses nor the plan state is inferred. */
export function analyze(given: Responses, plan: Plan = {}, metrics?: MetricTable): Results {
  const responses = kinds.flatMap((kind) =>
    (given[listNames[kind]] ?? []).map((one) => ({ ...one, kind }) as Response),
  );
  const whole = { ...given.plan, ...plan };
  return analyzeDataset(inferDesign({ ...given, responses }, whole), whole, metrics);
}
