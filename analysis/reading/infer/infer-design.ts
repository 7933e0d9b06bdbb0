// The one place where a design is guessed: for the trials of foreign files, which state none.
import { extent } from 'd3';
import { specialRoles } from '../../design/conditions.ts';
import type { Dataset, Remarks, Role } from '../../design/dataset.ts';
import { trainingTrials } from '../../design/design.ts';
import type { Plan } from '../../design/plan.ts';
import { ofKind, type Rating } from '../../design/responses.ts';
import { mushraScale, rangeText, type Scale } from '../../design/scale.ts';
import { nameFinder, nameKey, sortedNames } from '../../text/names.ts';
import { listOf, quoted } from '../../text/wording.ts';
import type { Source } from '../source.ts';
import { mergeSpellings } from './spellings.ts';

// Not "train" alone, which is as likely a recording of one.
const soundsLikeTraining = /(?<!\p{L})(training|practi[cs]e|familiari[sz]ation|warm.?up|übung)/iu;

/** In each list, an earlier pattern overrules the later ones. */
const rolePatterns = {
  reference: [
    /^hid(den)?ref(erence)?$/,
    /^reference$/,
    /^(ref|href|hr|referenz|référence)$/,
    /^orig(inal)?$/,
  ],
  'mid anchor': [
    /^anchor70$/,
    /^(mid(range)?anchor|anchormid|(anchor|anker|lpf?|lowpass)7(0|000|0?k)(hz)?|7k(hz)?(anchor|lpf?|lowpass))$/,
  ],
  'low anchor': [
    /^anchor35$/,
    /^(low(range)?anchor|anchorlow|(anchor|anker|lpf?|lowpass)(35(00|k)?|3k5)(hz)?|35k(hz)?(anchor|lpf?|lowpass))$/,
    /^(anchor|anker)$/,
  ],
};

/** Narrowest first: the first that holds every score is taken. */
const usualScales: readonly Scale[] = [
  { min: 0, max: 1 },
  { min: 1, max: 5 },
  { min: 0, max: 5 },
  { min: 1, max: 7 },
  { min: 0, max: 10 },
];

function inferRoles(ratings: readonly Rating[], plan: Plan, { notes }: Remarks) {
  const rated = sortedNames(ratings.map(({ condition }) => condition));
  const find = nameFinder(rated);
  const taken = specialRoles(plan).map(({ planned }) => planned && find(planned));
  const free = rated.filter((name) => !taken.includes(name));
  return specialRoles(plan).flatMap(({ role, title, planned }) => {
    const found = rolePatterns[role]
      .map((pattern) => free.filter((name) => pattern.test(nameKey(name))))
      .find((matches) => matches.length > 0);
    if (!found || planned !== undefined) return [];
    notes.push(`${quoted(found[0])} was taken as the ${title}, going by its name.`);
    return found.map((condition): { condition: string; role: Role } => ({ condition, role }));
  });
}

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
  const given = source.responses.filter(({ trial }) => !isStated.has(trial));
  const ratings = mergeSpellings(ofKind(given, 'rating'), remarks);
  const foreign = [...ratings, ...given.filter(({ kind }) => kind !== 'rating')];

  const names = sortedNames(foreign.map(({ trial }) => trial));
  const guessed = names.filter((name) => soundsLikeTraining.test(name));
  if (!source.training && !plan.training && guessed.length > 0) {
    remarks.notes.push(
      `The names of ${listOf(guessed.map(quoted))} suggest training; "training" in the plan overrides that.`,
    );
  }
  const bare = names.map((name) => ({ name, training: false, roles: [], scales: {} }));
  const training = new Set(
    trainingTrials(bare, { training: plan.training ?? [...(source.training ?? guessed)] }),
  );
  const counting = ratings.filter(({ trial }) => !training.has(trial));
  const roles = inferRoles(counting, plan, remarks);
  const scales = { 1: inferScale(counting, plan, remarks) };
  return {
    ...source,
    ...remarks,
    responses: [...source.responses.filter(({ trial }) => isStated.has(trial)), ...foreign],
    trials: [
      ...stated,
      ...names.map((name) => ({ name, training: training.has(name), roles, scales })),
    ],
  };
}
