import { english, type Texts } from './english.ts';
import { german } from './german.ts';

const languages = new Map([
  ['en', english],
  ['de', german],
]);

/** The built-in texts for a tag such as `de` or `de-AT`. */
export function builtInTexts(language: string): Texts | undefined {
  return languages.get(language.toLowerCase().split('-')[0]);
}

/** The texts of a study's language, with the study's own in place of those that it replaces. */
export function textsOf(study: { language: string; texts: Partial<Texts> }): Texts {
  return { ...(builtInTexts(study.language) ?? english), ...study.texts };
}
