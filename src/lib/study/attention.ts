// Attention trials: ordinary trials whose right answers the study file gives under `expect`.
import type { ResponseScale } from '../../../analysis/design/index.ts';
import type { GivenValue } from '../contract/page-type.ts';
import type { Expectation, Screen } from '../contract/screen.ts';
import { pageTypeOf } from '../pages/index.ts';
import { english } from '../texts/english.ts';
import { within, type ReportProblem } from './problems.ts';
import type { StudyPage } from './read-pages.ts';
import { commonPageSchema } from './schema.ts';

function meets({ value, min = -Infinity, max = Infinity }: Expectation, given: string | number) {
  if (value === undefined) return min <= Number(given) && Number(given) <= max;
  return value === String(given) || Number(value) === Number(given);
}

/** Whether each expected condition that the listener heard got its right answer, on every scale. */
export function isAttentive(
  expected: readonly Expectation[],
  conditions: readonly string[],
  values: readonly GivenValue[],
): boolean {
  return expected.every((one) => {
    const slot = conditions.indexOf(one.condition);
    const given = values.filter((value) => value.slot === slot);
    return slot < 0 || (given.length > 0 && given.every(({ value }) => meets(one, value)));
  });
}

/** The answers that a scale offers, in words, if none of them is the expected one. */
function offeredInstead(expectation: Expectation, { values, min, max }: ResponseScale) {
  if (values) return values.some((one) => meets(expectation, one)) ? undefined : values.join(', ');
  if (min === undefined || max === undefined) return undefined;
  const wanted = Number(expectation.value ?? expectation.min ?? min);
  return meets(expectation, Math.min(max, Math.max(min, wanted))) ? undefined : `${min} to ${max}`;
}

/** The conditions that get a value. The reference beside a stimulus may not, as in a comparison. */
function answeredConditions(screen: Screen): string[] {
  const { judging, simulate } = pageTypeOf(screen);
  const { settings } = screen;
  const conditions = screen.stimuli.map(({ condition }) => condition);
  const answer = simulate(
    settings,
    conditions.map(() => 1),
  );
  return (
    judging?.values({ conditions, settings, answer }).map(({ slot }) => conditions[slot]) ?? []
  );
}

/** The values that a screen can yield. Some kinds of response have no scale that states them. */
function possibleValues(screen: Screen): ResponseScale[] {
  const { judging } = pageTypeOf(screen);
  if (judging?.kind === 'choice') return [{ values: ['correct', 'incorrect', 'undecided'] }];
  if (judging?.kind === 'preference') return [{ values: ['0', '0.5', '1'] }];
  if (judging?.kind === 'rank') return [{ min: 1, max: screen.stimuli.length }];
  return judging?.scales(screen.settings, english) ?? [];
}

function faultIn(expectation: Expectation, screens: readonly Screen[]): string | undefined {
  const { condition } = expectation;
  const conditions = new Set(screens.flatMap(answeredConditions));
  if (!conditions.has(condition)) {
    return `nobody answers about "${condition}" here. Choose from ${[...conditions].join(', ')}.`;
  }
  const offered = possibleValues(screens[0])
    .map((scale) => offeredInstead(expectation, scale))
    .find(Boolean);
  return offered && `nobody could give "${condition}" that answer. Choose from ${offered}.`;
}

/** A page's screens, with the right answers on those that they concern. */
export function withExpectations(
  screens: readonly Screen[],
  page: StudyPage,
  report: ReportProblem,
): readonly Screen[] {
  const { expect } = commonPageSchema.pick({ expect: true }).parse(page.config);
  if (!expect || screens.length === 0) return screens;
  const expectations = Object.entries(expect).map(([condition, right]) =>
    typeof right === 'string' ? { condition, value: right } : { condition, ...right },
  );
  if (!page.pageType.judging || expectations.length === 0) {
    const message = '"expect" must give right answers on a page where sounds are judged.';
    report('error', within(page.place, 'expect'), `${message} Complete it or remove it.`);
    return screens;
  }
  for (const expectation of expectations) {
    const fault = faultIn(expectation, screens);
    if (fault) report('error', within(page.place, 'expect', expectation.condition), fault);
  }
  return screens.map((screen) => ({
    ...screen,
    // Like training, it stays out of the analysis.
    training: true,
    expected: expectations.filter(({ condition }) =>
      screen.stimuli.some((signal) => signal.condition === condition),
    ),
  }));
}
