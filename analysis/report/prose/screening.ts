import { mainGroups, type Results } from '../../results/results.ts';
import { counted, listOf, plain } from '../../text/wording.ts';
import { pairKey } from '../side-by-side.ts';

/** The checks of a hosted test, and how many sessions each of them ended. */
function checkSentences({ checks = [], listeners }: Results['screening']): string[] {
  if (checks.length === 0) return [];
  const ended = checks.flatMap((check) => {
    const count = listeners.filter(({ screenedOut }) => screenedOut === check).length;
    return count > 0 ? `${count} ${check}` : [];
  });
  return [
    `The test ended early for a listener who ${checks.join(', or ')}.`,
    ended.length > 0
      ? `Of ${counted(listeners.length, 'listener')}, ${listOf(ended)}; their answers were left out.`
      : 'That happened to nobody.',
  ];
}

/** The rules that were applied, and how many they excluded. */
export function screeningSentences({ screening, design }: Results): string[] {
  const { referenceBelow, anchorAbove, missPercent, exemptPercent, minTrials } = screening.rules;
  const { kept, excluded, exemptTrials, listeners } = screening;
  const misses = [
    ...(referenceBelow === null ? [] : [`the hidden reference below ${plain(referenceBelow)}`]),
    ...(anchorAbove === null ? [] : [`the mid anchor above ${plain(anchorAbove)}`]),
  ];
  const isStandard =
    [referenceBelow ?? 90, anchorAbove ?? 90, missPercent, exemptPercent].join() === '90,90,15,25';
  const hasReference = design.conditions.some(({ role }) => role === 'reference');
  const byHand = listeners.filter(({ excludedByPlan }) => excludedByPlan).length;
  const unwilling = listeners.filter(({ consented }) => consented === false).length;
  if (design.trials.length === 0 && excluded.length === 0) return checkSentences(screening);
  return [
    ...checkSentences(screening),
    unwilling > 0 &&
      `The answers of ${counted(unwilling, 'listener')} who had not given consent were left out.`,
    misses.length > 0
      ? `${isStandard ? 'Following' : 'Adapting the rule of'} ITU-R BS.1534-3, a listener was excluded who rated ${misses.join(' or ')} in more than ${missPercent}% of their trials.`
      : `Listeners were not screened by their ratings${screening.checks ? ' afterwards' : ''}${hasReference ? '' : ', as there was no hidden reference'}.`,
    exemptTrials.length > 0 &&
      `In ${counted(exemptTrials.length, 'trial')} (${listOf(exemptTrials, 4)}), over ${exemptPercent}% of the listeners rated the mid anchor that highly, so it counted against nobody there.`,
    minTrials > 1 && `Listeners had to rate at least ${minTrials} trials.`,
    byHand > 0 && `The experimenter excluded ${counted(byHand, 'listener')}.`,
    excluded.length > 0
      ? `${screening.checks ? 'In all, screening' : 'This'} removed ${excluded.length} of ${counted(listeners.length, 'listener')} and left ${kept.length || 'none'}.`
      : 'Nobody was excluded.',
  ].filter((sentence) => sentence !== false);
}

/** Whether the conclusions in the findings depend on the screening. */
export function screeningEffect(results: Results): string[] {
  const screened = mainGroups(results, results.groups);
  const changes = mainGroups(results, results.unscreenedGroups ?? []).flatMap((all, at) => {
    const verdicts = new Map(all.conclusions.map((one) => [pairKey(one), one.verdict]));
    return screened[at].conclusions.map((one) => one.verdict !== verdicts.get(pairKey(one)));
  });
  if (changes.length === 0) return [];
  const changed = changes.filter(Boolean).length || 'none';
  return [
    `Without screening, ${changed} of the ${counted(changes.length, 'pair')} of conditions would get another verdict.`,
  ];
}
