import { z } from 'zod';
import { anyNumber, anyText, flag, html, optional } from '../../contract/fields.ts';
import { studyLimits } from '../../contract/limits.ts';
import type { PageContext, PageType, Path } from '../../contract/page-type.ts';
import { planPoints, pointsSchema } from '../shared/likert-points.ts';
import { faultIn, hasChoices, questionTypes, type Question, type Reply } from './question.ts';

const questionSchema = z.object({
  type: z.enum(questionTypes),
  name: anyText.describe("The name of the answer's column."),
  label: html('The question.'),
  optional: flag(false, 'Lets the listener leave it blank.'),
  min: optional(anyNumber, 'The least number allowed.'),
  max: optional(anyNumber, 'The greatest number allowed.'),
  default: optional(anyText, 'What the field holds at first.'),
  response: optional(pointsSchema, 'The choices of a likert question.'),
  options: optional(
    z
      .array(z.union([pointsSchema.element, anyText]))
      .min(1)
      .max(1000),
    'The choices of a select or multiple_choice question: texts, or each a value and a label.',
  ),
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

/** Stands between the values of a multiple choice in the results. */
const separator = ';';

function planChoices(config: z.output<typeof questionSchema>, path: Path, context: PageContext) {
  const { type, name, options, response } = config;
  const listed = (options ?? response ?? []).map((option) =>
    typeof option === 'string' ? pointsSchema.element.parse({ value: option }) : option,
  );
  if (listed.length === 0) {
    const key = type === 'likert' ? 'response' : 'options';
    context.refuse(path, `the question "${name}" has no choices. List them under "${key}".`);
  }
  const listPath = [...path, options ? 'options' : 'response'];
  const ambiguous = listed.findIndex(({ value }) => value.includes(separator));
  if (type === 'multiple_choice' && ambiguous >= 0) {
    context.refuse(
      [...listPath, ambiguous],
      `"${separator}" stands between the choices in the results, so a value cannot hold one. ` +
        'Write this choice as { value: a short name, label: the text }.',
    );
  }
  return planPoints(listed, listPath, context);
}

function planQuestion(
  config: z.output<typeof questionSchema>,
  index: number,
  context: PageContext,
): Question {
  const path = ['questionnaire', index];
  const { type, name, min, max } = config;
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
    initial: hasChoices(config) ? null : config.default,
    points: hasChoices(config) ? planChoices(config, path, context) : [],
  };
}

function replySchema(question: Question): z.ZodType<Reply> {
  const written = z.string().max(studyLimits.textCharacters);
  const several = z.array(z.int()).refine((points) => new Set(points).size === points.length);
  const kinds = {
    text: written,
    long_text: written,
    number: z.number(),
    likert: z.int(),
    select: z.int(),
    multiple_choice: several,
  };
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
      if (type === 'multiple_choice') return [0];
      return hasChoices({ type }) ? 0 : 'simulated';
    }),

  questionNames: ({ questions }) => questions.map(({ name }) => name),

  multipleChoiceNames: ({ questions }) =>
    questions.flatMap(({ type, name }) => (type === 'multiple_choice' ? name : [])),

  aboutListener: ({ settings, answer }) =>
    settings.questions.map(({ name, type, points }, index) => {
      const reply = answer[index];
      if (reply === null) return [name, ''];
      if (!hasChoices({ type }) && !Array.isArray(reply)) return [name, reply];
      const chosen = points.filter((_, point) => [reply].flat().includes(point));
      return [name, chosen.map(({ value }) => value).join(`${separator} `)];
    }),
};
