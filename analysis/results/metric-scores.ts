import { extent, group, sort } from 'd3';
import { ofKind, type Response } from '../design/responses.ts';
import { scaleTitle } from '../design/scale.ts';
import { listOf, quoted } from '../text/wording.ts';
import type { AnalysisContext } from './conclusions/pooling.ts';
import { likertScores } from './likert.ts';
import { gradeScores } from './other-conclusions.ts';
import { averagedPages, type RatedTrial } from './rated-trials.ts';

/**
 * What metrics are set against: the first scale of ratings, whose pages are `rated`, or else the
 * grades, or else the first Likert scale. `caution` names it where the study has others.
 */
export function scoresForMetrics(
  rated: readonly RatedTrial[],
  responses: readonly Response[],
  { design, plan }: AnalysisContext,
) {
  const scales = design.ratingScales.map(({ scale }) => scale);
  const grades = gradeScores(responses);
  const likert = group(
    sort(
      likertScores(ofKind(responses, 'likert'), design, plan),
      ({ scale }) => scale,
      ({ trial }) => trial,
    ),
    ({ trial, scale }) =>
      design.scalesByTrial.get(trial)?.[scale]?.attribute ?? `Likert scale ${scale}`,
  );
  const [used, ...others] = [
    ...scales.map((scale) => `the ratings under ${quoted(scaleTitle(scale, scales))}`),
    ...(grades.length > 0 ? ['the difference grades'] : []),
    ...Array.from(likert.keys(), (title) => `the answers under ${quoted(title)}`),
  ];
  const caution =
    others.length > 0 &&
    `The metrics were set against ${used} alone, and not against ${listOf(others)}.`;
  if (scales.length > 0) return { pages: rated, scale: design.scale, caution };
  const scores = grades.length > 0 ? grades : ([...likert.values()].at(0) ?? []);
  const [min = 0, max = 1] = extent(scores, ({ score }) => score);
  return { pages: averagedPages(scores), scale: { min, max }, caution };
}
