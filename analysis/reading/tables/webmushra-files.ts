// webMUSHRA's results files. Reading and writing both go by this one description.
import { max, range } from 'd3';
import type { ResponseScale } from '../../design/dataset.ts';
import type { Response, ResponseKind } from '../../design/responses.ts';

/** The field of a response that a column holds. `reference` is the hidden reference's name. */
export type ResponseField = Response extends infer One
  ? One extends Response
    ? keyof One | 'reference'
    : never
  : never;

export interface WebMushraFile {
  readonly name: string;
  readonly pageType: string;
  readonly kind: ResponseKind;
  /** The headings that follow those of the test and the questionnaire, in their order. */
  readonly columns: Readonly<Partial<Record<ResponseField, string>>>;
  /** The fields that make up the answer. */
  readonly answer: readonly ResponseField[];
}

export const testHeading = 'session_test_id';
/** These files have no column for it, and a simulated row must never pass for a real one. */
export const simulatedMark = '(simulated)';
export const unanswered = 'NA';

const trial = 'trial_id';
const likert = {
  kind: 'likert',
  // With several scales there is a column of values for each, numbered from 1.
  columns: { trial, value: 'stimuli_rating', condition: 'stimuli', timeMs: 'rating_time' },
  answer: ['value'],
} as const;

const mushraColumns = (answer: 'score' | 'rank') => ({
  listener: 'session_uuid',
  trial,
  condition: 'rating_stimulus',
  [answer]: 'rating_score',
  timeMs: 'rating_time',
  comment: 'rating_comment',
});

/** It has the columns of mushra.csv, so only a file's name tells the two apart. */
export const rankingFile: WebMushraFile = {
  name: 'ranking.csv',
  pageType: 'ranking',
  kind: 'rank',
  columns: mushraColumns('rank'),
  answer: ['rank'],
};

export const webMushraFiles: readonly WebMushraFile[] = [
  {
    name: 'mushra.csv',
    pageType: 'mushra',
    kind: 'rating',
    // The last column is our own, and is written only for a study with attributes.
    columns: { ...mushraColumns('score'), attribute: 'rating_attribute' },
    answer: ['score'],
  },
  {
    name: 'bs1116.csv',
    pageType: 'bs1116',
    kind: 'grades',
    columns: {
      trial,
      reference: 'rating_reference',
      condition: 'rating_non_reference',
      referenceGrade: 'rating_reference_score',
      conditionGrade: 'rating_non_reference_score',
      timeMs: 'rating_time',
      comment: 'choice_comment',
    },
    answer: ['referenceGrade', 'conditionGrade'],
  },
  {
    name: 'paired_comparison.csv',
    pageType: 'paired_comparison',
    kind: 'choice',
    columns: {
      trial,
      reference: 'choice_reference',
      condition: 'choice_non_reference',
      answer: 'choice_answer',
      timeMs: 'choice_time',
      comment: 'choice_comment',
    },
    answer: ['answer'],
  },
  { name: 'lss.csv', pageType: 'likert_single_stimulus', ...likert },
  { name: 'lms.csv', pageType: 'likert_multi_stimulus', ...likert },
  rankingFile,
];

/** A file's columns, for screens with these scales. Each Likert scale has a column of values. */
export function fileColumns({ columns }: WebMushraFile, screens: readonly ResponseScale[][]) {
  const scaleCount = max(screens, (scales) => scales.length) ?? 1;
  const hasAttributes = screens.flat().some(({ attribute }) => attribute);
  const used = Object.entries(columns).filter(([field]) => field !== 'attribute' || hasAttributes);
  return used.flatMap(([field, heading]) =>
    field === 'value' && scaleCount > 1
      ? range(1, scaleCount + 1).map((scale) => ({ field, heading: `${heading}${scale}`, scale }))
      : { field, heading, scale: 1 },
  );
}

/** A page's rows. A Likert stimulus has one even if it got no answer. */
export function fileRows(
  columns: ReturnType<typeof fileColumns>,
  page: { trial: string; timeMs: number; conditions: readonly string[] },
  responses: readonly Response[],
): string[][] {
  const isLikert = columns.some(({ field }) => field === 'value');
  return page.conditions.flatMap((condition) => {
    const own = responses.filter((response) => response.condition === condition);
    return (isLikert ? [own] : own.map((one) => [one])).map((inRow) =>
      columns.map(({ field, scale }) => {
        const response = inRow.find((one) => !('scale' in one) || one.scale === scale);
        const fields = {
          ...page,
          condition,
          reference: 'reference',
          value: unanswered,
          ...response,
        };
        return String(Reflect.get(fields, field) ?? '');
      }),
    );
  });
}
