import { expect } from 'vitest';
import { readRatings } from '../../analysis/index.ts';
import { outlineOf } from '../../analysis/report/outline.ts';
import { createRandom } from '../../stimuli-gen/random.ts';

/** Checks every field that `expected` has, numbers to a relative tolerance. */
export function expectClose(actual, expected, tolerance = 1e-8, path = 'value') {
  if (typeof expected === 'number') {
    expect(actual, path).toBeTypeOf('number');
    const allowed = tolerance * Math.abs(expected) + (Math.abs(expected) < 1e-300 ? 1e-12 : 0);
    expect(Math.abs(actual - expected), `${path}: ${actual}, not ${expected}`).toBeLessThanOrEqual(
      allowed,
    );
  } else if (expected !== null && typeof expected === 'object') {
    if (Array.isArray(expected)) expect(actual, path).toHaveLength(expected.length);
    for (const [key, value] of Object.entries(expected)) {
      expectClose(actual?.[key], value, tolerance, `${path}.${key}`);
    }
  } else expect(actual, path).toBe(expected);
}

/** Responses from `[listener, trial, condition, score]` rows. */
export function responsesOf(rows, more = {}) {
  const ids = [...new Set(rows.map(([listener]) => listener))];
  return {
    ...{ grades: [], choices: [], likertAnswers: [], notes: [] },
    listeners: ids.map((id) => ({ id, answers: {} })),
    ratings: rows.map(([listener, trial, condition, score]) => ({
      listener,
      trial,
      condition,
      score,
    })),
    ...more,
  };
}

const numbered = (prefix, count) => Array.from({ length: count }, (_, at) => `${prefix}${at + 1}`);

/** Simulated rows in which the first condition is rated 100 and each later one lower. */
export function simulatedRows({
  listeners = 8,
  trials = 2,
  conditions = ['reference', 'A', 'B', 'anchor35'],
  seed = 1,
} = {}) {
  const random = createRandom(seed);
  const trialNames = Array.isArray(trials) ? trials : numbered('t', trials);
  return numbered('L', listeners).flatMap((listener) =>
    trialNames.flatMap((trial) =>
      conditions.map((condition, rank) => {
        const score = Math.round(100 - (80 * rank) / conditions.length + 9 * random.normal());
        return [listener, trial, condition, rank === 0 ? 100 : Math.max(0, Math.min(100, score))];
      }),
    ),
  );
}

export function longCsv(rows) {
  const quote = (cell) => (/[",\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
  return `listener,item,condition,score\n${rows.map((row) => row.map(quote).join()).join('\n')}\n`;
}

/** Reads one file's content, or an object of several by name. */
export function read(content, options) {
  const files =
    typeof content === 'string' || content instanceof Uint8Array
      ? { 'ratings.csv': content }
      : content;
  return readRatings(
    Object.entries(files).map(([name, data]) => ({ name, bytes: Buffer.from(data) })),
    options,
  );
}

export function rowsOf({ ratings }) {
  return ratings.map(({ listener, trial, condition, score }) => [
    listener,
    trial,
    condition,
    score,
  ]);
}

/** The report's findings as one text. */
export function findingsOf(results) {
  return outlineOf(results)[0]
    .content.find(({ list }) => list)
    .list.join(' ');
}
