import type { Responses } from '../../../analysis/design/index.ts';
import { answeredScreens, factsAbout, hasRatedAll, hasRatings } from '../store/answered.ts';
import { questionNames, type Collection } from './results.ts';

function notesOn({ sessions, simulatedLeftOut }: Collection): string[] {
  const rating = sessions.filter(hasRatings);
  const revisions = new Set(rating.map(({ revision }) => revision)).size;
  const silent = sessions.length - rating.length;
  return [
    simulatedLeftOut > 0 &&
      `Simulated sessions were left out (${simulatedLeftOut}); --include-simulated keeps them.`,
    silent > 0 && `Sessions that ended before their first rating were left out (${silent}).`,
    revisions > 1 &&
      `Listeners took ${revisions} versions of the study. No rated sound or scale differs ` +
        'between them, but wording or the set of pages may.',
  ].filter((note) => note !== false);
}

/** The results in the form that the analysis takes. */
export function toResponses(results: Collection): Responses {
  const sessions = results.sessions.filter(hasRatings);
  const names = questionNames(results);
  const parts = sessions
    .flatMap(answeredScreens)
    .map(({ pageType, answered }) => pageType.judging?.responses(answered) ?? {});
  return {
    title: results.study.title,
    listeners: sessions.map((session) => {
      const facts = factsAbout(session);
      return {
        id: session.id,
        answers: Object.fromEntries(names.map((name) => [name, String(facts.get(name) ?? '')])),
        finished: hasRatedAll(session),
        simulated: session.simulated,
      };
    }),
    ratings: parts.flatMap(({ ratings = [] }) => ratings),
    grades: parts.flatMap(({ grades = [] }) => grades),
    choices: parts.flatMap(({ choices = [] }) => choices),
    likertAnswers: parts.flatMap(({ likertAnswers = [] }) => likertAnswers),
    notes: notesOn(results),
  };
}
