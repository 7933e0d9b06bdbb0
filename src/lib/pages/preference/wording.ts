import type { Texts } from '../../texts/english.ts';
import type { Settings } from './definition.ts';

/** The question, and the label of a tie, which is empty for a forced choice. */
export function wordingOf({ question, tie }: Settings, texts: Texts): [string, string] {
  return [question || texts.whichIsPreferred, tie === true ? texts.noPreference : tie || ''];
}
