import { z } from 'zod';
import { flag, html, ignored, redirect, text } from '../../contract/fields.ts';
import type { PageType } from '../../contract/page-type.ts';
import { questionnaire, questionnaireSchema, type Settings } from '../questionnaire/definition.ts';
import type { Reply } from '../questionnaire/question.ts';

const schema = questionnaireSchema.extend({
  popupContent: html('HTML shown once everything is saved.'),
  showResults: flag(false, 'Shows listeners their answers, with condition names, at the very end.'),
  completionCode: text('A code for a remote panel, shown once everything is saved.'),
  redirect,
  writeResults: flag(true, 'Accepted and ignored: answers are always saved.'),
  showErrors: ignored,
});

export const finish: PageType<z.output<typeof schema>, Settings, Reply[]> = {
  ...questionnaire,
  description: 'The last page, with an optional questionnaire.',
  schema,
  plan(config, context) {
    if (!config.writeResults) {
      context.warn(
        ['writeResults'],
        "answers are always saved. To try the test without saving, use the dashboard's preview.",
      );
    }
    const ending = {
      message: context.html(config.popupContent, ['popupContent']),
      showResults: config.showResults,
      completionCode: config.completionCode,
      redirect: config.redirect ?? undefined,
    };
    return { ...questionnaire.plan(config, context), ending };
  },
};
