// Responses that two tables both hold must count once, also where the tables name no listeners.
import { rollup, sum } from 'd3';
import type { Remarks } from '../design/dataset.ts';
import type { Response } from '../design/responses.ts';
import type { NamedSource } from './source.ts';

/** What was answered, as text, whoever answered it and whichever file it came through. */
export function answerText(response: Response): string {
  const isAnswer = ([field]: [string, unknown]) =>
    !['listener', 'comment', 'timeMs'].includes(field);
  return Object.entries(response).filter(isAnswer).sort().join('\0');
}

/** How often each answer occurs, together with the milliseconds that it took. */
export function tallyOf(responses: readonly Response[]): Map<string, number> {
  return rollup(
    responses,
    (same) => same.length,
    (one) => `${answerText(one)}\0${one.timeMs}`,
  );
}

export function sharedCount(a: Map<string, number>, b: Map<string, number>): number {
  return sum(a, ([answer, count]) => Math.min(count, b.get(answer) ?? 0));
}

/** Leaves out a table without ids if it is an earlier state of another source, as downloads are. */
export function withoutEarlierCopies(sources: readonly NamedSource[], { warnings }: Remarks) {
  const suspects = sources.filter(
    ({ numbered, responses }) => numbered && responses.some(({ timeMs }) => timeMs),
  );
  if (suspects.length === 0) return sources;
  const tallies = new Map(sources.map((source) => [source, tallyOf(source.responses)]));
  for (const source of suspects.sort((a, b) => a.responses.length - b.responses.length)) {
    const { name, responses } = source;
    const own = tallies.get(source) ?? new Map();
    const shared = [...tallies].map(([other, tally]) => ({
      other,
      count: sharedCount(own, tally),
    }));
    const [most] = shared.filter(({ other }) => other !== source).sort((a, b) => b.count - a.count);
    if (most?.count === responses.length) {
      tallies.delete(source);
      warnings.push(
        `${name} names no listeners, and ${most.other.name} has all its answers with the same times, so they count once. If they are other people’s, put "separateInputs: true" in the plan.`,
      );
    } else if (2 * most?.count > responses.length) {
      warnings.push(
        `${name} names no listeners, and shares ${most.count} answers and their times with ${most.other.name}. They count twice: if one is a copy of the other, give only the newer.`,
      );
    }
  }
  return [...tallies.keys()];
}
