import { ascending, group } from 'd3';
import type { Remarks, TrialDesign } from '../../design/dataset.ts';
import type { Plan } from '../../design/plan.ts';
import { counted } from '../../text/wording.ts';
import type { HostedStudy, SavedPage, Source } from '../source.ts';
import { withOneVersion } from './versions.ts';

/** Each page once: as it was saved last, and from the newest copy of the database that has it. */
function newestPages(studies: readonly HostedStudy[], { notes }: Remarks): SavedPage[] {
  const all = studies.toSorted((a, b) => ascending(a.asOf, b.asOf)).flatMap(({ pages }) => pages);
  const sessions = new Map(all.map(({ session }) => [session.id, session]));
  const pages = [...group(all, ({ session, number }) => `${session.id} ${number}`).values()]
    .map((copies) => copies.reduce((a, b) => (a.timesSaved > b.timesSaved ? a : b)))
    .map((page) => ({ ...page, session: sessions.get(page.session.id) ?? page.session }));
  if (pages.length < all.length) {
    notes.push(`Counted once: ${counted(all.length - pages.length, 'page')} found in two sources.`);
  }
  return pages.sort((a, b) => ascending(a.savedAt, b.savedAt));
}

/** The design of each trial, from the pages on which it was answered. */
export function trialsOf(pages: readonly SavedPage[]): TrialDesign[] {
  const byName = group(
    pages.map(({ trial }) => trial),
    ({ name }) => name,
  );
  return [...byName].map(([name, all]) => {
    const roles = new Map(all.flatMap((one) => one.roles).map((one) => [one.condition, one.role]));
    return {
      name,
      training: all.some(({ training }) => training),
      attention: all.some(({ attention }) => attention),
      roles: [...roles].map(([condition, role]) => ({ condition, role })),
      scales: Object.assign({}, ...all.map(({ scales }) => scales)),
    };
  });
}

/**
 * A page without a hidden reference may have a system called "reference". Where other pages hide
 * the reference under that name, the system gets another, or its ratings would screen listeners.
 */
function withDistinctNames(pages: readonly SavedPage[]) {
  const hides = ({ trial }: SavedPage) => trial.roles.some(({ role }) => role === 'reference');
  const isTaken = pages.some(hides);
  return pages.flatMap((page) =>
    page.responses.map((response) =>
      isTaken && response.condition === 'reference' && response.kind === 'rating' && !hides(page)
        ? { ...response, condition: 'reference (as a system)' }
        : response,
    ),
  );
}

/** Databases and their exports, in any overlap, as one source with its whole design. */
export function joinHosted(studies: readonly HostedStudy[], plan: Plan): Source {
  const remarks: Remarks = { notes: [], warnings: [] };
  const saved = newestPages(studies, remarks);
  const pages = withOneVersion(saved, plan, remarks);

  const silent = new Set(studies.flatMap((study) => study.sessionsWithoutRatings));
  const screenedOut = new Map(
    studies.flatMap((study) => study.screenedOut ?? []).map((one) => [one.id, one]),
  );
  for (const id of [...saved.map(({ session }) => session.id), ...screenedOut.keys()]) {
    silent.delete(id);
  }
  if (silent.size > 0) {
    remarks.notes.push(
      `Sessions that ended before their first rating were left out (${silent.size}).`,
    );
  }
  const revisions = new Set(pages.map(({ revision }) => revision)).size;
  if (revisions > 1) {
    // Only exports of the first format lack the hash of the presentation.
    const isWorded = pages.every(({ sounds }) => sounds.every((one) => one.presentation));
    const verdict = isWorded
      ? 'No sound or scale that counts differs between them, but other wording or the set of pages may.'
      : 'This export does not hold the wording of the scales, so if that was changed, export the study again.';
    remarks.notes.push(`Listeners took ${revisions} versions of the study. ${verdict}`);
  }
  return {
    ...remarks,
    listeners: [...new Set(pages.map(({ session }) => session)), ...screenedOut.values()],
    responses: withDistinctNames(pages),
    trials: trialsOf(pages),
  };
}
