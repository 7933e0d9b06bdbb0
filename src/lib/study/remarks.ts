// Warnings and notices as the terminal shows them. One cause often holds for every file of a study,
// and said each time it would bury the one remark that matters.
import { groups, least, greatest } from 'd3';
import { listOf } from '../../../analysis/text/index.ts';
import { formatProblem, isError, type Problem } from './problems.ts';

const placesShown = 5;

/** Remarks that differ only in such amounts are one remark, with a range for each. */
const amount = /(-?\d+(?:\.\d+)?)(?= (?:ms|s|samples|dB|LUFS)\b)/;

/** The message without its file, cut so that the amounts stand at the odd positions. */
function partsOf({ file, message }: Problem): string[] {
  const prefix = `${file}: `;
  return (file && message.startsWith(prefix) ? message.slice(prefix.length) : message).split(
    amount,
  );
}

function kindOf(problem: Problem): string {
  const wording = partsOf(problem).filter((_, at) => at % 2 === 0);
  return JSON.stringify([problem.severity, Boolean(problem.file), wording]);
}

function commonMessage(problems: readonly Problem[]): string {
  const parts = problems.map(partsOf);
  return parts[0]
    .map((part, at) => {
      if (at % 2 === 0) return part;
      const amounts = parts.map((own) => own[at]);
      return [...new Set([least(amounts, Number), greatest(amounts, Number)])].join(' to ');
    })
    .join('');
}

function placeOf({ file, page, line }: Problem): string {
  const name = file ?? (page && `page "${page}"`);
  return name ? `${name}${line ? ` (line ${line})` : ''}` : `line ${line}`;
}

function describe(studyFile: string, problems: readonly Problem[]): string {
  const [first] = problems;
  const message = commonMessage(problems);
  // A file that stands on several pages is named where it comes first.
  const places = groups(problems, (one) => one.file ?? placeOf(one)).map(([, [one]]) => one);
  if (places.length === 1) {
    const whole = first.file ? `${first.file}: ${message}` : message;
    return formatProblem(studyFile, { ...first, message: whole });
  }
  const each = first.file ? `each of ${places.length} files` : `${places.length} places`;
  return `${studyFile}, ${each}: ${message}\n  ${listOf(places.map(placeOf), placesShown)}`;
}

/** Each kind of warning and notice once, with the warnings last, where they will be seen. */
export function listRemarks(studyFile: string, problems: readonly Problem[]): string[] {
  const remarks = problems.filter((problem) => !isError(problem));
  return groups(remarks, kindOf)
    .map(([, same]) => `${same[0].severity}: ${describe(studyFile, same)}`)
    .sort((a, b) => Number(a.startsWith('warning')) - Number(b.startsWith('warning')));
}
