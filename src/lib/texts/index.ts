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

/** The texts of a study's language, with the study's own in place of those that it replaces. */
export function textsOf({ language, builtInLanguage, texts }: Wording): Texts {
  // A revision stored by release 0.1 keeps the words that its listeners saw: German or English.
  const shown = builtInLanguage ?? (/^de(-|$)/i.test(language) ? 'de' : 'en');
  return { ...(languages.get(shown) ?? english), ...texts };
}
