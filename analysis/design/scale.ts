import { extent, group, min as lowest, sort } from 'd3';
import { InputError } from '../input-error.ts';
import { plain } from '../text/wording.ts';
import type { ResponseScale, TrialDesign } from './dataset.ts';
import type { Plan } from './plan.ts';
import { ofKind, passing, type Rating, type Response } from './responses.ts';

export interface Scale extends Pick<ResponseScale, 'attribute' | 'centre'> {
  readonly min: number;
  readonly max: number;
}

export const mushraScale = { min: 0, max: 100 };

export function rangeText({ min, max }: Scale): string {
  return `${plain(min)} to ${plain(max)}`;
}

/** What tells a scale from a study's others: "Warmth", or "Scale from 1 to 5". */
export function scaleTitle(scale: Scale, all: readonly Scale[]): string {
  const { attribute, centre } = scale;
  const range = `from ${rangeText(scale)}${centre === undefined ? '' : ` around ${plain(centre)}`}`;
  if (attribute === undefined) return `Scale ${range}`;
  const isShared = all.filter((one) => one.attribute === attribute).length > 1;
  return isShared ? `${attribute} ${range}` : attribute;
}

/** The ratings of one attribute on one range are analysed together, and apart from all others. */
export interface RatingScale {
  readonly scale: Scale;
  /** The trials that have this scale, each with its wording there. */
  readonly trials: ReadonlyMap<string, ResponseScale>;
}

export function ratingsOn({ scale, trials }: RatingScale, ratings: readonly Rating[]) {
  return passing(ratings, (one) => one.attribute === scale.attribute && trials.has(one.trial));
}

export function screensListeners({ trials }: RatingScale): boolean {
  return [...trials.values()].some(({ unscreened }) => !unscreened);
}

/** The ratings that can screen listeners, stretched to the first scale, which the rules are on. */
export function screeningRatings(responses: readonly Response[], scales: readonly RatingScale[]) {
  const all = ofKind(responses, 'rating');
  const byScale = scales.map((one) => {
    const [from, to] = [one.scale, scales[0].scale];
    // Rounded, so that 4.6 of 1 to 5 is exactly 90 of 100.
    const stretched = (score: number) =>
      Number(
        (to.min + ((score - from.min) * (to.max - to.min)) / (from.max - from.min)).toFixed(9),
      );
    const own = passing(ratingsOn(one, all), ({ trial }) => !one.trials.get(trial)?.unscreened);
    if (one === scales[0]) return own;
    return own.map((rating) => ({ ...rating, score: stretched(rating.score) }));
  });
  return byScale.length === 1 ? byScale[0] : byScale.flat();
}

/** A trial's scale for an attribute. The plan's range replaces any but a hosted page's own. */
function scaleIn({ name, scales }: TrialDesign, attribute: string | undefined, plan: Plan) {
  const found = Object.entries(scales).find(([, one]) => one?.attribute === attribute);
  // A foreign file does not say where the reference belongs on an attribute's scale.
  const wording = found?.[1] ?? { ...scales[1], unscreened: attribute !== undefined };
  const { min = mushraScale.min, max = mushraScale.max, centre, labels } = wording;
  const isOwn = labels && (min !== mushraScale.min || max !== mushraScale.max);
  const scale: Scale = {
    ...((isOwn ? undefined : plan.scale) ?? { min, max }),
    ...(attribute !== undefined && { attribute }),
    ...(centre !== undefined && { centre }),
  };
  return { name, number: Number(found?.[0] ?? 1), wording, scale };
}

function refuseScoresBeyond(scale: Scale, ratings: readonly Rating[]): void {
  const [min = 0, max = 0] = extent(ratings, ({ score }) => score);
  if (scale.min <= min && max <= scale.max) return;
  const message = `scale must hold all scores, which run from ${rangeText({ min, max })}. Set it in the plan.`;
  throw new InputError(message, ['scale']);
}

/** The scales that were rated on: first those that screen listeners, and then in the pages' order. */
export function settleScales(ratings: readonly Rating[], trials: TrialDesign[], plan: Plan) {
  const attributes = new Map(trials.map(({ name }) => [name, new Set<string | undefined>()]));
  for (const { trial, attribute } of ratings) attributes.get(trial)?.add(attribute);
  const used = trials.flatMap((trial) =>
    [...(attributes.get(trial.name) ?? [])].map((attribute) => scaleIn(trial, attribute, plan)),
  );
  const scales = [...group(used, ({ scale }) => JSON.stringify(scale)).values()].map((own) => {
    const wordings = new Map(own.map(({ name, wording }) => [name, wording]));
    const one: RatingScale = { scale: own[0].scale, trials: wordings };
    refuseScoresBeyond(one.scale, ratingsOn(one, ratings));
    return { one, number: lowest(own, ({ number }) => number) };
  });
  return sort(
    scales,
    ({ one }) => !screensListeners(one),
    ({ one }) => one.scale.attribute !== undefined,
    ({ number }) => number,
    ({ one }) => one.scale.min - one.scale.max,
    ({ one }) => JSON.stringify(one.scale),
  ).map(({ one }) => one);
}
