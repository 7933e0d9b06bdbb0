// An export holds its answers twice: whole in responses.csv, and in part in webMUSHRA's files,
// which also lack the listeners who were screened out.
import { max as highest, min as lowest } from 'd3';
import type { Plan } from '../../design/plan.ts';
import { mushraScale } from '../../design/scale.ts';
import { areNumbers } from '../../text/numbers.ts';
import { sharedCount, tallyOf } from '../overlap.ts';
import type { NamedSource, SavedPage, Source } from '../source.ts';
import { sessionIn } from '../tables/hosted-table.ts';
import type { Table } from '../tables/table.ts';
import { unanswered, type WebMushraFile } from '../tables/webmushra-files.ts';
import { trialsOf } from './join-hosted.ts';

/** In the first format, only listeners.csv has the questionnaire and consent. */
export function withListeners(source: NamedSource, table: Table): NamedSource {
  if (!source.hosted) return source;
  const firstQuestion = table.keys.indexOf('studyrevision') + 1;
  const all = table.rows.map((row) => sessionIn(table, row, firstQuestion));
  const sessions = new Map(all.map((session) => [session.id, session]));
  const pages = source.hosted.pages.map((page) => ({
    ...page,
    session: sessions.get(page.session.id) ?? page.session,
  }));
  const sessionsWithoutRatings = all.filter(({ simulated }) => !simulated).map(({ id }) => id);
  return { ...source, warnings: [], hosted: { ...source.hosted, pages, sessionsWithoutRatings } };
}

function holdsSameAnswers(table: Source, pages: readonly SavedPage[]): boolean {
  // webMUSHRA's files cannot tell a Likert value "NA" from no answer.
  const own = pages
    .flatMap((page) => page.responses)
    .filter((one) => !('value' in one && one.value === unanswered));
  const shared = sharedCount(tallyOf(own), tallyOf(table.responses));
  return shared === own.length && shared === table.responses.length;
}

/**
 * The answers in the given webMUSHRA files of an export, and with `whole` all others too. They are
 * taken from responses.csv, which knows more, unless somebody has edited one of the two.
 */
export function throughExport(
  responses: NamedSource,
  tables: readonly { file: WebMushraFile; source: NamedSource }[],
  whole: boolean,
): NamedSource[] {
  const { hosted } = responses;
  if (!hosted) return tables.length > 0 ? tables.map(({ source }) => source) : [responses];
  const pagesOf = (file: WebMushraFile) =>
    hosted.pages.filter((page) => page.pageType === file.pageType && !page.session.screenedOut);
  const edited = tables.filter(({ file, source }) => !holdsSameAnswers(source, pagesOf(file)));
  const pages = hosted.pages.flatMap((page) => {
    const isIn = ({ file }: (typeof tables)[number]) => file.pageType === page.pageType;
    // The edited file gives the answers, but the page still tells the design and the listener.
    if (edited.some(isIn) && !page.session.screenedOut)
      return { ...page, responses: [], timesSaved: 0 };
    return whole || tables.some(isIn) ? page : [];
  });
  const warned = edited.map(({ source }) => ({
    ...source,
    warnings: [
      `${source.name} and ${responses.name} differ, so one of them was edited. The answers in ${source.name} count; name the other file to analyse its own.`,
    ],
  }));
  return [{ ...responses, hosted: { ...hosted, pages } }, ...warned];
}

function sliderScalesOf(pages: readonly SavedPage[]) {
  const rated = pages.filter(({ responses }) => responses.some(({ kind }) => kind === 'rating'));
  return trialsOf(rated).flatMap(({ scales }) => Object.values(scales).flatMap((one) => one ?? []));
}

/** As much of a hosted study's design as a plan can say, for webMUSHRA's files on their own. */
export function designAsPlan({ hosted }: Source): Plan {
  const trials = trialsOf(hosted?.pages ?? []);
  const stated = trials.filter(({ training }) => !training).flatMap(({ roles }) => roles);
  const sliders = sliderScalesOf(hosted?.pages ?? []);
  const min = lowest(sliders, (one) => one.min) ?? mushraScale.min;
  const max = highest(sliders, (one) => one.max) ?? mushraScale.max;
  // A plan has only one range to screen on. Ratings of attributes screen nobody in any case.
  const canScreen = sliders.every(
    (one) => one.attribute || (one.min === min && one.max === max && !one.unscreened),
  );
  const holder = (wanted: string) => stated.find(({ role }) => role === wanted)?.condition ?? false;
  const worded = trials
    .flatMap(({ scales }) => Object.values(scales))
    .flatMap((scale) =>
      scale?.values && !areNumbers(scale.values) ? JSON.stringify(scale.values) : [],
    );
  return {
    reference: canScreen && holder('reference'),
    anchors: { low: holder('low anchor'), mid: canScreen && holder('mid anchor') },
    ...((min !== mushraScale.min || max !== mushraScale.max) && { scale: { min, max } }),
    training: trials.flatMap(({ name, training }) => (training ? name : [])).sort(),
    likertScales: [...new Set(worded)].sort().map((values) => JSON.parse(values) as string[]),
  };
}
