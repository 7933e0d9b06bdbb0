import { groupTitle } from '../../design/groups.ts';
import type { PreferenceGroup } from '../../results/preferences.ts';
import type { Results } from '../../results/results.ts';
import { fixed, listOf } from '../../text/wording.ts';
import { inSteps, type Vocabulary } from '../vocabulary.ts';
import { methodSentences } from './conclusion-methods.ts';
import { findingsByGroup } from './other-findings.ts';
import { verdictSentences } from './verdicts.ts';

function sentencesOn({ scores, regularised, conclusions }: PreferenceGroup, words: Vocabulary) {
  if (scores.length === 0) {
    return ['the pairs that were heard do not link all conditions, so there are no scores yet.'];
  }
  const ranked = scores.toSorted((a, b) => b.score - a.score);
  const listed = ranked.map(({ name, score }) => `${words.label(name)} (${fixed(score, 2)})`);
  return [
    `the Bradley–Terry scores were ${listOf(listed, 12)}.`,
    ...(regularised
      ? [
          'Some conditions never lost to the others, so the gap between them may be larger than it shows.',
        ]
      : []),
    ...verdictSentences(
      conclusions,
      ranked.map(({ name }) => name),
      words,
    ),
  ];
}

export function preferenceFindings({ preferences }: Results, words: Vocabulary): string[] {
  return findingsByGroup('Preferences', preferences, (one) => sentencesOn(one, inSteps(words)));
}

export function preferenceMethods({ preferences, settings }: Results, words: Vocabulary): string[] {
  if (preferences.length === 0) return [];
  const bounded = preferences.filter(({ regularised }) => regularised).map(groupTitle);
  const hasTies = preferences.some(({ pairs }) => pairs.some(({ ties }) => ties > 0));
  const isTested = preferences.some(({ conclusions }) => conclusions.some(({ p }) => p !== null));
  return [
    `Preferences between pairs of conditions were fitted with a Bradley–Terry model by maximum likelihood${hasTies ? ', counting a tie as half a win for each side' : ''}.`,
    bounded.length > 0 &&
      `Where no finite scores fitted best (${listOf(bounded, 4)}), each condition was given one imaginary tie, spread over its possible opponents.`,
    'The 95% Student intervals rest on standard errors clustered by listener, or on the model’s own where those were larger.',
    isTested &&
      `${methodSentences['bradley-terry']} These tests are two-sided, with the ${words.correction} correction within each group at α = ${settings.alpha}.`,
  ].filter((sentence) => sentence !== false);
}
