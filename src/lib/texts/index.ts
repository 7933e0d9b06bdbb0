import { chinese } from './chinese.ts';
import { english, type Texts } from './english.ts';
import { french } from './french.ts';
import { german } from './german.ts';
import { japanese } from './japanese.ts';
import { spanish } from './spanish.ts';

export const languages = new Map<string, Texts>([
  ['en', english],
  ['de', german],
  ['fr', french],
  ['es', spanish],
  ['zh', chinese],
  ['ja', japanese],
]);

/** The built-in language for a tag such as `de` or `de-AT`, if there is one. */
export function builtInLanguageFor(tag: string): string | undefined {
  const [language] = tag.toLowerCase().split(/[-_]/);
  return languages.has(language) ? language : undefined;
}

interface Wording {
  readonly language: string;
  readonly builtInLanguage?: string;
  readonly texts: Partial<Texts>;
}

/** The built-in language that a study shows. Release 0.1 stored none, and had German or English. */
export function shownLanguage({ language, builtInLanguage }: Wording): string {
  return builtInLanguage ?? (/^de(-|$)/i.test(language) ? 'de' : 'en');
}

/** The texts of a study's language, with the study's own in place of those that it replaces. */
export function textsOf(study: Wording): Texts {
  return { ...(languages.get(shownLanguage(study)) ?? english), ...study.texts };
}
