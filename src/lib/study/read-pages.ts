import { pageTypes } from '../pages/index.ts';
import type { PageType } from '../contract/page-type.ts';
import { hintAt, isMapping, parseSection } from './parse-section.ts';
import { within, type Place, type ReportProblem } from './problems.ts';
import { commonPageSchema } from './schema.ts';
import { uniqueNames } from './unique-names.ts';

export interface StudyPage {
  readonly id: string;
  readonly pageType: PageType;
  readonly config: { readonly type: string; readonly name: string; readonly content: string };
  /** The page as it stands in the file. */
  readonly source: unknown;
  readonly place: Place;
}

export interface PageList {
  readonly entries: readonly (StudyPage | PageList)[];
  readonly shuffle: boolean;
  readonly take?: number;
}

const randomKeyword = /^random(?:\s+(\d+))?$/i;

const schemas = new Map(
  [...pageTypes].map(([type, { schema }]) => [type, commonPageSchema.extend(schema.shape)]),
);

function writtenId(page: unknown): string {
  return isMapping(page) && typeof page.id !== 'object' ? String(page.id ?? '').trim() : '';
}

function unknownTypeMessage(type: string): string {
  if (type === '')
    return `this page has no "type". Add one of ${[...pageTypes.keys()].join(', ')}.`;
  if (type === 'spatial') {
    return 'pages of type "spatial" are not supported. Remove the page, or run it in webMUSHRA.';
  }
  return `there is no page type "${type}". ${hintAt(type, [...pageTypes.keys()])}`;
}

/** A config written for webMUSHRA has keys that only webMUSHRA needs, and lacks our mark. */
function isWebMushraConfig(file: Record<string, unknown>): boolean {
  const hasItsKeys = ['remoteService', 'bufferSize', 'stopOnErrors'].some((key) => key in file);
  return hasItsKeys && file.format !== 'colorless-study';
}

function typeOf(page: Record<string, unknown>): string {
  const type = typeof page.type === 'string' ? page.type.trim() : '';
  // Forks of webMUSHRA ask questions on pages of text.
  return type === 'generic' && page.questionnaire ? 'questionnaire' : type;
}

/** Reads a study file's nested `pages`, leaving out and reporting those that are at fault. */
export function readPages(file: Record<string, unknown>, report: ReportProblem): PageList {
  const pages: readonly unknown[] = Array.isArray(file.pages) ? file.pages : [];
  const writtenIds = (pages.flat(Infinity) as unknown[]).map(writtenId);
  // Only trials' ids reach the results, so an instruction page never forces a trial to be renamed.
  const trialIds = uniqueNames(writtenIds);
  const otherIds = uniqueNames(writtenIds);
  const countByType = new Map<string, number>();

  function readPage(source: Record<string, unknown>, listPlace: Place): StudyPage | undefined {
    const type = typeOf(source);
    countByType.set(type, (countByType.get(type) ?? 0) + 1);
    const wanted = writtenId(source) || `${type || 'page'}_${countByType.get(type)}`;
    const pageType = pageTypes.get(type);
    const schema = schemas.get(type);
    const id = (pageType?.judging ? trialIds : otherIds)(wanted);
    const place = { ...listPlace, page: id };
    if (!pageType || !schema) {
      report('error', within(place, 'type'), unknownTypeMessage(type));
      return undefined;
    }
    if (pageType.judging && id !== writtenId(source)) {
      const cause = writtenId(source) ? `an earlier page has the id "${wanted}"` : 'it has no id';
      report('warning', within(place, 'id'), `${cause}, so its answers are saved as "${id}".`);
    }
    // webMUSHRA has no such rule, and the page's text may give 100 another meaning than "best".
    const liftsTopScore = type === 'mushra' && isWebMushraConfig(file);
    const given = liftsTopScore
      ? { ...source, requireTopScore: source.requireTopScore ?? false }
      : source;
    const config = parseSection(schema, given, place, report) as StudyPage['config'] | undefined;
    return config && { id, pageType, config: { ...config, type }, source, place };
  }

  function readEntry(entry: unknown, place: Place): StudyPage | PageList | undefined {
    if (Array.isArray(entry)) return readList(entry, place);
    if (isMapping(entry)) return readPage(entry, place);
    const message = randomKeyword.test(String(entry))
      ? '"random" must be the first entry of its list. Move it up, or nest the pages after it.'
      : `"${String(entry)}" is not a page. Start a page with "- type:", a shuffled list with "- random".`;
    if (entry !== null) report('error', place, message);
    return undefined;
  }

  function readList(list: readonly unknown[], place: Place): PageList {
    const keyword = typeof list[0] === 'string' ? randomKeyword.exec(list[0].trim()) : null;
    const take = keyword?.[1] === undefined ? undefined : Number(keyword[1]);
    const available = list.filter((entry) => entry !== null).length - 1;
    if (take !== undefined && (take < 1 || take > available)) {
      const message = `"${keyword?.[0]}" cannot be drawn from ${available} entries.`;
      report('error', within(place, 0), `${message} Give a number from 1 to ${available}.`);
    }
    const entries = list.flatMap((entry, index) =>
      keyword && index === 0 ? [] : (readEntry(entry, within(place, index)) ?? []),
    );
    return { entries, shuffle: keyword !== null, take };
  }

  return readList(pages, { path: ['pages'] });
}
