import { greatest, group, max, mean } from 'd3';
import { scaleTitle } from '../design/scale.ts';
import { InputError } from '../input-error.ts';
import { chiSquaredQuantile } from '../stats/distributions.ts';
import { tTestPower } from '../stats/power.ts';
import { separatedP } from '../stats/rank-sum.ts';
import { ascending } from '../stats/sample.ts';
import { didYouMean, nameFinder } from '../text/names.ts';
import { plain, quoted } from '../text/wording.ts';
import type { Inference } from './conclusions/compare-conditions.ts';
import type { Method } from './conclusions/conclusion.ts';
import { pairsAmong } from './rated-trials.ts';
import { mainGroups, type Results } from './results.ts';

/** What the size of a panel depends on, besides the difference that it is to show. */
export interface Assumptions {
  readonly method: 'paired-t' | 'mixed-model' | 'mann-whitney';
  /**
   * The standard deviation over listeners of their mean difference between two conditions, or for
   * separate panels that of their mean rating. For the mixed model, the standard error times √n.
   */
  readonly sd: number;
  readonly conditions: number;
  readonly alpha: number;
  /** The panels into which the listeners are divided. */
  readonly panels: number;
  /** The degrees of freedom that each listener adds to a paired test or to the model. */
  readonly dfPerListener: number;
}

/** The chance that the report calls a true `difference` between two given conditions significant. */
export function powerWith(listeners: number, difference: number, assumed: Assumptions): number {
  // The smallest p of a family meets this level under Holm's correction too.
  const level = assumed.alpha / pairsAmong(assumed.conditions);
  const effect = difference / assumed.sd;
  if (assumed.method !== 'mann-whitney') {
    const df = Math.max(1, (listeners - 1) * assumed.dfPerListener);
    return tTestPower(effect * Math.sqrt(listeners), df, level);
  }
  // On normal scores ranks are worth 3/π of the listeners, and small panels lose about one more.
  const each = listeners / assumed.panels;
  const worth = separatedP(each, each) < level ? (3 / Math.PI) * each - 0.5 : each - 0.5;
  return tTestPower(effect * Math.sqrt(worth / 2), 2 * worth - 2, level);
}

const mostInPanel = 100_000;

/** The fewest listeners, in equal panels, with whom `power` is reached. */
export function listenersNeeded(difference: number, power: number, assumed: Assumptions): number {
  const suffices = (each: number) => powerWith(each * assumed.panels, difference, assumed) >= power;
  let [tooFew, enough] = [1, 2];
  while (!suffices(enough)) {
    if (enough > mostInPanel) {
      throw new InputError(
        `a difference of ${difference} against a spread of ${plain(assumed.sd)} needs over ${mostInPanel.toLocaleString('en')} listeners. Check that both are in the units of the rating scale.`,
      );
    }
    [tooFew, enough] = [enough, 2 * enough];
  }
  while (enough - tooFew > 1) {
    const middle = (tooFew + enough) >> 1;
    if (suffices(middle)) enough = middle;
    else tooFew = middle;
  }
  return enough * assumed.panels;
}

const plannedMethods: Partial<Record<Method, Assumptions['method']>> = {
  'mixed-model': 'mixed-model',
  'mann-whitney': 'mann-whitney',
  'welch-t': 'mann-whitney',
};

/** Each scale that has scores, with the groups that its findings rest on. */
function pilotScales(results: Results): { title: string; groups: readonly Inference[] }[] {
  const { differenceGrades, likert } = results.overListeners;
  const rated = [{ ...results.design, groups: results.groups }, ...results.otherScales];
  const ranges = rated.map(({ scale }) => scale);
  const likertScales = group(likert, (one) => one.stated?.attribute ?? `Likert scale ${one.scale}`);
  return [
    ...rated.map((one) => ({
      title: scaleTitle(one.scale, ranges),
      groups: mainGroups({ design: one }, one.groups),
    })),
    { title: 'Difference grades', groups: differenceGrades },
    ...Array.from(likertScales, ([title, groups]) => ({ title, groups })),
  ].filter(({ groups }) => groups.some(({ conclusions }) => conclusions.length > 0));
}

/**
 * The assumptions for more listeners in the pilot's design, and how far its spread may be off. They
 * come from the scale of this title, or else from the first.
 */
export function assumptionsFrom(results: Results, title?: string) {
  const scales = pilotScales(results);
  const titles = scales.map((one) => one.title);
  const scale = title === undefined ? titles.at(0) : nameFinder(titles)(title);
  if (title !== undefined && scale === undefined) {
    throw new InputError(`the pilot has no scale ${quoted(title)}. ${didYouMean(title, titles)}`);
  }
  const groups = scales.find((one) => one.title === scale)?.groups ?? [];
  if (groups.some(({ design }) => design === 'separate-items')) {
    throw new InputError(
      'each condition has items of its own, and more listeners would not settle how those differ. Run a pilot in which the conditions share their items, or give --sd.',
    );
  }
  const measured = groups.flatMap(({ conclusions, listeners }) =>
    conclusions.flatMap(({ a, b, method, standardError, df }) =>
      standardError && df
        ? [{ a, b, method, sd: standardError * Math.sqrt(listeners), df, listeners }]
        : [],
    ),
  );
  const systems = new Set(
    results.design.conditions.flatMap(({ name, role }) => (role === 'system' ? name : [])),
  );
  const ofSystems = measured.filter(({ a, b }) => systems.has(a) && systems.has(b));
  const byMethod = group(
    ofSystems.length > 0 ? ofSystems : measured,
    ({ method }) => plannedMethods[method] ?? 'paired-t',
  );
  const commonest = greatest(byMethod, ([, pairs]) => pairs.length);
  if (!commonest) {
    throw new InputError(
      'the pilot shows no spread between listeners. It needs scores, grades or Likert numbers for two conditions from two listeners who pass the screening. Without those, give --sd.',
    );
  }

  const [method, pairs] = commonest;
  const rated = groups.map(({ estimates }) => estimates.filter(({ name }) => systems.has(name)));
  const panels = method === 'mann-whitney' ? (max(rated, ({ length }) => length) ?? 2) : 1;
  const sds = ascending(pairs.map(({ sd }) => (panels > 1 ? sd / Math.sqrt(2 * panels) : sd)));
  const sd = Math.sqrt(mean(sds, (one) => one ** 2) ?? 0);
  const df = mean(pairs, (pair) => pair.df) ?? 1;
  const assumed: Assumptions = {
    method,
    sd,
    conditions:
      max(groups, ({ conclusions }) => new Set(conclusions.flatMap(({ a, b }) => [a, b])).size) ??
      2,
    alpha: results.settings.alpha,
    panels,
    dfPerListener: mean(pairs, (pair) => pair.df / (pair.listeners - 1)) ?? 1,
  };
  return {
    assumed,
    scale,
    otherScales: titles.filter((one) => one !== scale),
    listeners: max(groups, ({ listeners }) => listeners) ?? 0,
    largestSd: sds[sds.length - 1],
    /** The true spread lies below this with 80% confidence. */
    upperSd: sd * Math.sqrt(df / chiSquaredQuantile(0.2, df)),
  };
}
