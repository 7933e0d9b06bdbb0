import type { Inference } from '../../results/conclusions/compare-conditions.ts';
import type { Method } from '../../results/conclusions/conclusion.ts';
import type { DesignKind } from '../../results/conclusions/design-kind.ts';
import type { AnalysisSettings } from '../../results/settings.ts';
import { counted, listOf } from '../../text/wording.ts';
import type { Vocabulary } from '../vocabulary.ts';

const designs: Readonly<Record<DesignKind, readonly [name: string, meaning: string]>> = {
  complete: ['a complete design', 'every listener rated every condition on every item'],
  'nearly-complete': ['a nearly complete design', 'few ratings were missing'],
  'subsets-of-items': [
    'a design with subsets of items',
    'a listener rated every condition, on some of the items',
  ],
  'unequal-trials': ['a design with unequal trials', 'not every condition was rated on every item'],
  'subsets-of-conditions': [
    'a design with subsets of conditions',
    'a listener rated only some of an item’s conditions',
  ],
  'latin-square': [
    'a Latin-square design',
    'a listener heard each item in one condition, and the conditions rotated',
  ],
  'separate-items': ['a design with separate items', 'each condition had items of its own'],
  'between-listeners': [
    'a between-listeners design',
    'each listener rated one of the conditions under test',
  ],
};

function designsOf(groups: readonly Inference[]) {
  const rated = groups.filter(({ listeners }) => listeners > 0);
  return [...new Set(rated.map(({ design }) => designs[design]))];
}

/** "a complete design". */
export function designPhrase(groups: readonly Inference[]): string {
  return listOf(designsOf(groups).map(([name]) => name)) || 'no group of the plan';
}

export const methodSentences: Readonly<Record<Exclude<Method, 'none'>, string>> = {
  'paired-t':
    'Conditions that were rated on the same trials were compared by paired t-tests on each listener’s mean difference in those trials.',
  'continuity-t':
    'Where the listeners’ differences were whole steps of at most four, a paired t-test with a continuity correction was used.',
  sign: 'Where all listeners had the same difference, the sign test was used.',
  'signed-rank':
    'Each listener’s share of the decided answers was tested against chance with Wilcoxon’s signed-rank test, which for one answer each is the exact binomial test.',
  'mixed-model':
    'Conditions that were not rated side by side were compared by contrasts of a linear mixed model, with Satterthwaite’s degrees of freedom.',
  'mann-whitney':
    'Separate panels were compared by the Mann–Whitney test on the listeners’ means, with Welch’s interval for the difference.',
  'welch-t':
    'Separate panels that were too small for a rank test were compared by Welch’s t-test on the listeners’ means.',
  'bradley-terry':
    'Scores were compared by a score test: a t-test on the listeners’ contributions, with p never less than for independent answers.',
};

const effectNames = {
  listener: 'listener',
  item: 'item',
  listenerByCondition: 'listener × condition',
};

/** The design of these groups, and the tests behind their conclusions. */
export function conclusionSentences(
  groups: readonly Inference[],
  { alpha }: AnalysisSettings,
  words: Vocabulary,
): string[] {
  const conclusions = groups.flatMap((one) => one.conclusions);
  if (conclusions.length === 0) return [];
  const used = new Set<string>(conclusions.map(({ method }) => method));
  const tests = Object.entries(methodSentences).flatMap(([method, text]) =>
    used.has(method) ? text : [],
  );
  const models = groups.flatMap(({ model }) => model ?? []);
  const effects = Object.entries(effectNames).flatMap(([effect, name]) =>
    models.some(({ spreads }) => spreads[effect as keyof typeof effectNames] !== null) ? name : [],
  );
  const untested = conclusions.filter(({ method }) => method === 'none').length;
  return [
    `This was ${listOf(designsOf(groups).map(([name, meaning]) => `${name} (${meaning})`))}.`,
    ...tests,
    tests.length > 0 &&
      `These tests are two-sided and count each listener once, with the ${words.correction} correction within each group at α = ${alpha}.`,
    untested > 0 && `${counted(untested, 'comparison')} could not be tested.`,
    effects.length > 0 &&
      `${used.has('mixed-model') ? 'The mixed model had' : 'A linear mixed model was also made, with'} a fixed effect of condition and random intercepts for ${listOf(effects)}. It was fitted by REML${models.some(({ singular }) => singular) ? ', and a variance was estimated as zero (a singular fit)' : ''}.`,
  ].filter((sentence) => sentence !== false);
}
