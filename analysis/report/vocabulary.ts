import { groupTitle, type Group } from '../design/groups.ts';
import type { Shown } from '../figures/condition-key.ts';
import { seriesColor } from '../figures/palette.ts';
import type { Results } from '../results/results.ts';
import type { AnovaEffect } from '../stats/repeated-anova.ts';
import type { QuestionSummary } from '../results/answers.ts';
import { fixed, plain } from '../text/wording.ts';
import { column, type Part } from './table.ts';

const roleColors = { reference: '#404040', 'mid anchor': '#7a7a7a', 'low anchor': '#8f8f8f' };
const correctionNames = { bonferroni: 'Bonferroni', holm: 'Holm', hochberg: 'Hochberg' };

/** The decimals of a mean: a thousandth of the scale or so. */
export function decimalsOn({ min, max }: Results['design']['scale']): number {
  return max - min >= 50 ? 1 : 2;
}

export function ratingAxis({ design }: Results) {
  const { min, max, attribute = 'Rating', centre } = design.scale;
  return { label: attribute, min, max, baseline: centre };
}

/** The words, colours and number formats that all parts of one report share. */
export function vocabularyOf({ design, settings }: Results) {
  let systems = 0;
  const conditions = new Map(
    design.conditions.map(({ name, label, role }) => {
      const color = role === 'system' ? seriesColor(systems++) : roleColors[role];
      return [name, { label, color, role }];
    }),
  );
  const shown = (name: string): Shown => conditions.get(name) ?? { label: name, color: '#000000' };
  const label = (name: string) => shown(name).label;
  return {
    shown,
    label,
    isSystem: (name: string) => conditions.get(name)?.role === 'system',
    correction: correctionNames[settings.correction],
    decimals: decimalsOn(design.scale),
    conditionColumn: <Row>(heading: string, nameIn: (row: Row) => string) =>
      column<Row>(heading, heading.toLowerCase(), 'text', (row) => label(nameIn(row))),
  };
}

export type Vocabulary = ReturnType<typeof vocabularyOf>;

/** The vocabulary for a scale of a few steps, whatever the scale of the MUSHRA ratings. */
export function inSteps(words: Vocabulary): Vocabulary {
  return { ...words, decimals: 2 };
}

/** The pool of all trials, where the plan has no groups, and the other groups. */
export function splitGroups<Kind extends Group>({ design }: Results, groups: readonly Kind[]) {
  if (design.plannedGroups) return { pooled: [], others: groups };
  return { pooled: groups.slice(-1), others: design.trials.length > 1 ? groups.slice(0, -1) : [] };
}

export function groupParts<Kind extends Group, Row>(
  groups: readonly Kind[],
  rowsOf: (group: Kind) => readonly Row[],
): Part<Row>[] {
  return groups.map((group) => ({
    heading: groupTitle(group),
    keys: { panel: group.panel ?? '', group: group.name },
    rows: rowsOf(group),
  }));
}

/** A part of a table for each group of ratings, starting with the pool of all trials. */
export function partsByGroup<Kind extends Group, Row>(
  results: Results,
  groups: readonly Kind[],
  rowsOf: (group: Kind) => readonly Row[],
): Part<Row>[] {
  const { pooled, others } = splitGroups(results, groups);
  return groupParts([...pooled, ...others], rowsOf);
}

export function shortId(id: string): string {
  return /^[\da-f]{8}-[\da-f-]{27}$/i.test(id) ? id.slice(0, 8) : id;
}

export function numbersText({
  mean,
  standardDeviation,
  min,
  max,
}: NonNullable<QuestionSummary['numbers']>): string {
  const spread = standardDeviation === null ? '' : `SD ${fixed(standardDeviation, 1)}, `;
  return `${fixed(mean, 1)} (${spread}range ${plain(min)} to ${plain(max)})`;
}

/** The F and the degrees of freedom of the test that was picked, as a paper quotes them. */
export function pickedTest({ test, multivariate, f, df, epsilon }: AnovaEffect) {
  return test === 'multivariate' && multivariate
    ? { name: 'multivariate', f: multivariate.f, df: multivariate.df }
    : { name: 'Huynh–Feldt', f, df: [df[0] * epsilon, df[1] * epsilon] as const };
}
