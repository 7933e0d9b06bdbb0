import type { Study } from '../study/study.ts';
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

export function textsOf(study: Study): Texts {
  return { ...(builtInTexts(study.language) ?? english), ...study.texts };
}
