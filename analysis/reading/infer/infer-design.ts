// The one place where a design is guessed: for the trials of foreign files, which state none.
import { extent } from 'd3';
import type { Dataset, Remarks } from '../../design/dataset.ts';
import { trainingTrials } from '../../design/design.ts';
import type { Plan } from '../../design/plan.ts';
import { namesIn, ofKind, passing, type Rating } from '../../design/responses.ts';
import { mushraScale, rangeText, type Scale } from '../../design/scale.ts';
import { sortedNames } from '../../text/names.ts';
import type { Source } from '../source.ts';
import { withRepeatsJoined } from './repeats.ts';
import { inferRoles } from './roles.ts';
import { mergeSpellings } from './spellings.ts';
import { inferTraining } from './training.ts';

/** Narrowest first: the first that holds every score is taken. */
const usualScales: readonly Scale[] = [
  { min: 0, max: 1 },
  { min: 1, max: 5 },
  { min: 0, max: 5 },
  { min: 1, max: 7 },
  { min: 0, max: 10 },
];

function inferScale(ratings: readonly Rating[], plan: Plan, { notes }: Remarks): Scale {
  const [min = NaN, max = NaN] = extent(ratings, ({ score }) => score);
  const scale = usualScales.find((usual) => usual.min <= min && max <= usual.max);
  if (!scale || plan.scale) return mushraScale;
  notes.push(
    `The scores run from ${rangeText({ min, max })}, so the scale was taken as ${rangeText(scale)}. "scale" in the plan overrides that.`,
  );
  return scale;
}

/** Completes a source's design. What the source or the plan states is never guessed. */
export function inferDesign(source: Source, plan: Plan): Dataset {
  const { trials: stated = [] } = source;
  const remarks = { notes: [...source.notes], warnings: [...(source.warnings ?? [])] };
  const isStated = new Set(stated.map(({ name }) => name));
  const given = passing(source.responses, ({ trial }) => !isStated.has(trial));
  const foreign = mergeSpellings(given, plan, remarks);

  const names = sortedNames(namesIn(foreign, 'trial'));
  const marked = plan.training ?? source.training ?? inferTraining(names, remarks);
  const bare = names.map((name) => ({ name, training: false, roles: [], scales: {} }));
  const training = new Set(trainingTrials(bare, { training: [...marked] }));
  const counting = passing(ofKind(foreign, 'rating'), ({ trial }) => !training.has(trial));
  const scale = inferScale(counting, plan, remarks);
  const roles = inferRoles(counting, plan.scale ?? scale, plan, remarks);
  const scales = { 1: scale };
  const dataset = {
    ...source,
    ...remarks,
    responses: passing(source.responses, ({ trial }) => isStated.has(trial)).concat(foreign),
    trials: [
      ...stated,
      ...names.map((name) => ({ name, training: training.has(name), roles, scales })),
    ],
  };
  return withRepeatsJoined(dataset, (trial) => !isStated.has(trial), plan);
}
