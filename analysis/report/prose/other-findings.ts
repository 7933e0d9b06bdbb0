import { extent, group, greatest, least } from 'd3';
import type { TrialCell, Decision } from '../../results/cells.ts';
import type { Results } from '../../results/results.ts';
import { fixed, listOf } from '../../text/wording.ts';
import type { Vocabulary } from '../vocabulary.ts';

/** The cells that pool the trials, where there are such. */
function headline<Kind extends TrialCell>(cells: readonly Kind[]): readonly Kind[] {
  return cells.some(({ trial }) => trial === null)
    ? cells.filter(({ trial }) => trial === null)
    : cells;
}

function significantOnes<Kind extends TrialCell & Decision>(
  cells: readonly Kind[],
  words: Vocabulary,
  detail: (cell: Kind) => string,
) {
  const found = cells.filter(({ significant }) => significant);
  const names = found.map((cell) => `${words.label(cell.condition)} (${detail(cell)})`);
  return `${found.length} of the ${cells.length} conditions${found.length > 0 ? `: ${listOf(names)}` : ''}`;
}

export function otherFindings(results: Results, words: Vocabulary): string[] {
  const findings: string[] = [];
  const grades = headline(results.differenceGrades);
  if (grades.length > 0) {
    const [lowest = 0, highest = 0] = extent(grades, ({ mean }) => mean);
    const range = lowest < highest ? `ran from ${fixed(lowest, 2)} to` : 'was';
    const which = significantOnes(grades, words, ({ mean }) => fixed(mean, 2));
    findings.push(
      `The mean BS.1116 difference grade ${range} ${fixed(highest, 2)}. It differed significantly from zero for ${which}.`,
    );
  }
  const choices = headline(results.pairedComparisons);
  if (choices.length > 0) {
    const which = significantOnes(
      choices,
      words,
      ({ correct, incorrect }) => `reference picked ${correct} of ${correct + incorrect} times`,
    );
    findings.push(
      `In the paired comparisons, the choices differed significantly from chance for ${which}.`,
    );
  }
  const scales = [...group(results.likert, ({ trial, scale }) => `${trial}, scale ${scale}`)];
  for (const [name, cells] of scales.slice(0, 6)) {
    const [top, bottom] = [greatest, least].map((pick) =>
      pick(
        cells.filter(({ mean }) => mean !== null),
        ({ mean }) => mean,
      ),
    );
    const told = [...new Set([bottom, top])].flatMap((cell) =>
      cell ? [`${fixed(cell.mean ?? 0, 2)} for ${words.label(cell.condition)}`] : [],
    );
    if (told.length === 0)
      findings.push(`The Likert answers in ${name} are words, and were only counted.`);
    else
      findings.push(
        `The mean Likert value in ${name} ${told.length > 1 ? 'ran from' : 'was'} ${told.join(' to ')}.`,
      );
  }
  return findings;
}
