import { group, rollups } from 'd3';
import { mean, sampleStandardDeviation } from 'simple-statistics';
import type { Remarks } from '../design/dataset.ts';
import { compareNames, nameKey, sortedNames } from '../text/names.ts';
import type { Plan } from '../design/plan.ts';
import type { Listener, Response } from '../design/responses.ts';
import { toNumber } from '../text/numbers.ts';
import { ascending } from '../stats/sample.ts';
import { listOf, quoted } from '../text/wording.ts';
import { asksForContact, redacted } from './privacy.ts';

/** A question's answers, summed up so that none can be traced to a listener. */
export interface QuestionSummary {
  readonly name: string;
  readonly n: number;
  /** Commonest first. Each choice of a multiple choice counts by itself. */
  readonly counts: readonly { readonly answer: string; readonly count: number }[];
  /** Null unless every answer is a number. */
  readonly numbers: {
    readonly mean: number;
    readonly standardDeviation: number | null;
    readonly min: number;
    readonly max: number;
  } | null;
}

function summariseQuestion(
  name: string,
  answers: readonly string[],
  isList: boolean,
): QuestionSummary {
  const choicesIn = (answer: string) =>
    [...new Set(answer.split(';').map((one) => one.trim()))].filter(Boolean);
  const counts = rollups(
    isList ? answers.flatMap(choicesIn) : answers,
    (same) => same.length,
    (answer) => answer,
  )
    .map(([answer, count]) => ({ answer, count }))
    .sort((a, b) => b.count - a.count || compareNames(a.answer, b.answer));
  const values = ascending(answers.map(toNumber));
  const numbers =
    isList || values.some(Number.isNaN)
      ? null
      : {
          mean: mean(values),
          standardDeviation: values.length > 1 ? sampleStandardDeviation(values) : null,
          min: values[0],
          max: values[values.length - 1],
        };
  return { name, n: answers.length, counts, numbers };
}

export function summariseQuestionnaire(
  listeners: readonly Listener[],
  plan: Plan,
  { notes }: Remarks,
): QuestionSummary[] {
  const given = listeners
    .flatMap(({ answers }) => Object.entries(answers))
    .filter(([, text]) => text.trim());
  const byQuestion = group(given, ([name]) => name);
  const omitted = new Set(plan.omitAnswers?.map(nameKey));
  const lists = new Set(plan.multipleChoice?.map(nameKey));
  const isPrivate = (name: string) => asksForContact(name) || omitted.has(nameKey(name));
  const names = sortedNames(byQuestion.keys());
  if (names.some(isPrivate)) {
    notes.push(
      `Left out as personal: the answers to ${listOf(names.filter(isPrivate).map(quoted))}.`,
    );
  }
  return names
    .filter((name) => !isPrivate(name))
    .map((name) =>
      summariseQuestion(
        name,
        (byQuestion.get(name) ?? []).map(([, text]) => redacted(text.trim())),
        lists.has(nameKey(name)),
      ),
    );
}

export interface Comment {
  readonly trial: string;
  /** Null for a comment on the whole trial. */
  readonly condition: string | null;
  readonly text: string;
}

/** The comments, once each: files repeat a trial's comment on the row of every condition. */
export function collectComments(responses: readonly Response[]): Comment[] {
  const commented = responses.filter(({ comment }) => comment?.trim());
  const alike = group(
    commented,
    ({ listener, trial, comment }) => `${listener}\0${trial}\0${comment}`,
  );
  return [...alike.values()]
    .map(([{ trial, condition, comment = '' }, ...others]) => ({
      trial,
      condition: others.length > 0 ? null : condition,
      text: redacted(comment.trim()),
    }))
    .sort(
      (a, b) =>
        compareNames(a.trial, b.trial) ||
        compareNames(a.text, b.text) ||
        compareNames(a.condition ?? '', b.condition ?? ''),
    );
}
