// Who the listeners are, and whose responses may be looked at. It holds for every kind of response.
import { group } from 'd3';
import { nameFinder, sortedNames } from '../text/names.ts';
import { counted, listOf, quoted } from '../text/wording.ts';
import type { Dataset, Remarks } from './dataset.ts';
import type { Plan } from './plan.ts';
import { namesIn, passing, responseKey, type Listener, type Response } from './responses.ts';

/** One person, with all their sessions. */
export interface Panelist extends Listener {
  readonly sessions: readonly string[];
  readonly withoutConsent: readonly string[];
  readonly excludedByPlan: boolean;
}

/**
 * Everybody who responded or was screened out, in the order of the dataset. A program may have
 * listed only some.
 */
function respondents({ listeners, responses, unidentified = [] }: Dataset): Listener[] {
  const ids = namesIn(responses, 'listener');
  for (const id of unidentified) ids.delete(id);
  const listed = listeners.filter(({ id, screenedOut }) => ids.delete(id) || screenedOut);
  return [...listed, ...[...ids].map((id) => ({ id, answers: {} }))];
}

/** The ids of sessions, and of participants, that the plan excludes. */
function excludedIds(listeners: readonly Listener[], plan: Plan, { warnings }: Remarks) {
  const find = nameFinder(listeners.flatMap(({ id, participant }) => [id, participant || id]));
  const named = plan.screening?.exclude ?? [];
  const unknown = named.filter((id) => find(id) === undefined).map(quoted);
  if (unknown.length > 0) {
    warnings.push(`The plan excludes ${listOf(unknown)}, but no listener has that id.`);
  }
  return new Set(named.flatMap((id) => find(id) ?? []));
}

function toPanelist(sessions: Listener[], excluded: ReadonlySet<string>, plan: Plan): Panelist {
  const [first] = sessions;
  const { participant = '' } = first;
  // What a later session left blank must not wipe out an earlier answer.
  const answers = sessions.flatMap((one) => Object.entries(one.answers)).filter(([, text]) => text);
  const declined = sortedNames(sessions.flatMap(({ withoutConsent = [] }) => withoutConsent));
  return {
    ...first,
    id: sessions.length > 1 ? participant : first.id,
    answers: Object.fromEntries(answers),
    // Somebody who was sent away has not broken off.
    finished: first.screenedOut
      ? undefined
      : sessions.some(({ finished }) => finished) || first.finished,
    sessions: sessions.map(({ id }) => id),
    withoutConsent: declined.filter((page) => !plan.optionalConsent?.includes(page)),
    excludedByPlan: excluded.has(first.id) || excluded.has(participant),
  };
}

/**
 * Puts the responses under their panelists' ids. Repeated ratings are averaged later. Other kinds
 * cannot be, so of those only the first session's counts.
 */
function byPanelist(responses: readonly Response[], joined: readonly Panelist[]): Response[] {
  const idOf = new Map(joined.flatMap(({ id, sessions }) => sessions.map((one) => [one, id])));
  const firstSessions = new Map<string, string>();
  return responses.flatMap((response) => {
    const listener = idOf.get(response.listener);
    if (listener === undefined) return response;
    const key = responseKey({ ...response, listener });
    if (!firstSessions.has(key)) firstSessions.set(key, response.listener);
    const counts = response.kind === 'rating' || firstSessions.get(key) === response.listener;
    return counts ? { ...response, listener } : [];
  });
}

function remarkOnSecondTries(panel: readonly Panelist[], { warnings }: Remarks): void {
  const returned = [...group(panel, ({ participant = '' }) => participant)]
    .filter(([id, own]) => id && own.length > 1 && own.some(({ screenedOut }) => screenedOut))
    .filter(([, own]) => !own.every(({ excludedByPlan }) => excludedByPlan))
    .map(([id]) => quoted(id));
  if (returned.length === 0) return;
  warnings.push(
    `Screened out in one session, but took part in another too: ${listOf(returned.sort())}. Each screened-out session is listed as a listener of its own, and the others count. To leave such a person out, put their id under "screening.exclude" in the plan.`,
  );
}

/** Makes one listener of a participant's sessions, and drops what was given without consent. */
export function formPanel(dataset: Dataset, plan: Plan, remarks: Remarks) {
  const sessions = respondents(dataset);
  const excluded = excludedIds([...dataset.listeners, ...sessions], plan, remarks);
  // A session that is screened out, or excluded by its own id, stands alone: the others still count.
  const personOf = ({ id, participant, screenedOut }: Listener) =>
    participant && plan.joinSessions !== false && !excluded.has(id) && !screenedOut
      ? `participant ${participant}`
      : id;
  const panel = [...group(sessions, personOf).values()].map((own) =>
    toPanelist(own, excluded, plan),
  );

  const joined = panel.filter((one) => one.sessions.length > 1);
  if (joined.length > 0) {
    const who = joined.map((one) => `${quoted(one.id)} (${one.sessions.length} sessions)`).sort();
    remarks.warnings.push(
      `The sessions of one participant count as one listener: ${listOf(who)}. Their repeated ratings are averaged, and of other repeated answers the first counts. If several people shared an id, put "joinSessions: false" in the plan.`,
    );
  }
  remarkOnSecondTries(panel, remarks);
  const unwilling = panel.filter(({ withoutConsent }) => withoutConsent.length > 0);
  if (unwilling.length > 0) {
    const pages = sortedNames(unwilling.flatMap(({ withoutConsent }) => withoutConsent));
    remarks.warnings.push(
      `Left out for want of consent: ${counted(unwilling.length, 'listener')} who did not tick the box on ${listOf(pages.map(quoted))}. If it asked something else, put "optionalConsent: [${pages.join(', ')}]" in the plan.`,
    );
  }
  const withheld = new Set(unwilling.flatMap((one) => one.sessions));
  const given = passing(dataset.responses, ({ listener }) => !withheld.has(listener));
  return { panel, responses: joined.length > 0 ? byPanelist(given, joined) : given };
}
