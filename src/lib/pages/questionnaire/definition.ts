import { z } from 'zod';
import { anyNumber, anyText, flag, html, optional } from '../../contract/fields.ts';
import { studyLimits } from '../../contract/limits.ts';
import type { PageContext, PageType } from '../../contract/page-type.ts';
import { planPoints, pointsSchema } from '../shared/likert-points.ts';
import { faultIn, type Question, type Reply } from './question.ts';

const questionSchema = z.object({
  type: z.enum(['text', 'long_text', 'number', 'likert']),
  name: anyText.describe("The name of the answer's column."),
  label: html('The question.'),
  optional: flag(false, 'Lets the listener leave it blank.'),
  min: optional(anyNumber, 'The least number allowed.'),
  max: optional(anyNumber, 'The greatest number allowed.'),
  default: optional(anyText, 'What the field holds at first.'),
  response: optional(pointsSchema, 'The choices of a likert question.'),
});

export const questionnaireSchema = z.object({
  questionnaire: z
    .array(questionSchema)
    .max(studyLimits.questionsOnPage)
    .default([])
    .describe('Questions about the listener.'),
});

export interface Settings {
  readonly questions: readonly Question[];
}

function planQuestion(
  config: z.output<typeof questionSchema>,
  index: number,
  context: PageContext,
): Question {
  const path = ['questionnaire', index];
  const { type, name, min, max } = config;
  if (type === 'likert' && !config.response) {
    context.refuse(path, `the question "${name}" has no choices. List them under "response".`);
  }
  if (min !== null && max !== null && min > max) {
    context.refuse(path, `the question "${name}" has a "min" above its "max". Swap them.`);
  }
  return {
    type,
    name: context.questionName(name, [...path, 'name']),
    label: context.html(config.label || name, [...path, 'label']),
    optional: config.optional,
    min,
    max,
    initial: type === 'likert' ? null : config.default,
    points: planPoints(config.response ?? [], [...path, 'response'], context),
  };
}

function replySchema(question: Question): z.ZodType<Reply> {
  const written = z.string().max(studyLimits.textCharacters);
  const kinds = { text: written, long_text: written, number: z.number(), likert: z.int() };
  const kind: z.ZodType<Reply> = kinds[question.type];
  return kind.nullable().refine((reply) => !faultIn(question, reply));
}

export const questionnaire: PageType<z.output<typeof questionnaireSchema>, Settings, Reply[]> = {
  description: 'Questions about the listener, anywhere in the test.',
  schema: questionnaireSchema,

  plan(config, context) {
    const questions = config.questionnaire.map((entry, i) => planQuestion(entry, i, context));
    return { screens: [{ settings: { questions } }] };
  },

  answerSchema: ({ questions }) =>
    z.tuple(questions.map(replySchema) as [z.ZodType<Reply>, ...z.ZodType<Reply>[]]),

  simulate: ({ questions }) =>
    questions.map(({ type, min, max }) => {
      if (type === 'number') return min ?? max ?? 0;
      return type === 'likert' ? 0 : 'simulated';
    }),

  questionNames: ({ questions }) => questions.map(({ name }) => name),

  aboutListener: ({ settings, answer }) =>
    settings.questions.map(({ name, type, points }, index) => {
      const reply = answer[index];
      if (reply === null) return [name, ''];
      return [name, type === 'likert' ? points[Number(reply)].value : reply];
    }),
};
