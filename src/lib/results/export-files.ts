import { stringify as stringifyYaml } from 'yaml';
import * as reading from '../../../analysis/reading/index.ts';
import { toCsv } from '../../../analysis/text/index.ts';
import { answeredScreens, answersOf, consentOf, hasRatedAll, valuesOf } from '../store/answered.ts';
import type { Session } from '../store/session.ts';
import { scalesOf } from '../study/edits.ts';
import { allScreens, questionNames, type Collection } from './collection.ts';
import { joinParts, sourceOfRows } from './dataset.ts';
import { exportNames } from './export-names.ts';
import { responsesTable, type ResponsesTable } from './responses-table.ts';
import { columnsOf, tabulate } from './tabulate.ts';

/** A row for each session, with its consent and questionnaire. */
function listenersTable(collection: Collection): string[][] {
  const { sessions } = collection;
  const own = columnsOf<Session>({
    listener: ({ id }) => id,
    participant: ({ participant }) => participant,
    simulated: ({ simulated }) => simulated,
    finished: hasRatedAll,
    started_at: ({ startedAt }) => startedAt,
    finished_at: ({ finishedAt }) => finishedAt,
    pages_saved: ({ saved }) => saved.length,
    pages: ({ steps }) => steps.length,
    screened_out: ({ screenedOut }) => screenedOut,
    study_revision: ({ revision }) => revision,
  });
  const facts = sessions.map((session) => {
    const given = [...consentOf(session)].filter(([, agreed]) => agreed !== undefined);
    const consent = given.map(([id, agreed]) => [`consent:${id}`, agreed ? 'yes' : 'no'] as const);
    return new Map([...answersOf(answeredScreens(session)), ...consent]);
  });
  const names = new Set([...questionNames(collection), ...facts.flatMap((one) => [...one.keys()])]);
  const headingOf = (name: string) =>
    own.some(([taken]) => taken === name) ? `answer:${name}` : name;
  return tabulate(sessions, [
    ...own,
    ...[...names].map(
      (name) => [headingOf(name), (_: Session, at: number) => facts[at].get(name)] as const,
    ),
  ]);
}

/** The text of a table, for which only one session's cells are held at a time. */
function csvOf(
  headings: readonly string[],
  sessions: readonly Session[],
  rowsOf: (session: Session) => string[][],
): string {
  return [toCsv([headings]), ...sessions.map((session) => toCsv(rowsOf(session)))].join('');
}

function webMushraCsv(collection: Collection, file: reading.WebMushraFile): string {
  const screens = allScreens(collection).filter(({ type }) => type === file.pageType);
  const scales = new Map(screens.map((screen) => [screen, scalesOf(screen, collection.study)]));
  const columns = reading.fileColumns(file, [...scales.values()]);
  const questions = questionNames(collection);
  // These files have no column to mark the screened-out, so whoever reads them would count those.
  const sessions = collection.sessions.filter(({ screenedOut }) => !screenedOut);
  const headings = [reading.testHeading, ...questions, ...columns.map(({ heading }) => heading)];
  return csvOf(headings, sessions, (session) => {
    const { id: listener, study, simulated } = session;
    const answered = answeredScreens(session);
    const answers = answersOf(answered);
    const test = simulated ? `${study.id} ${reading.simulatedMark}` : study.id;
    const leading = [test, ...questions.map((name) => String(answers.get(name) ?? ''))];
    return answered
      .filter(({ screen }) => screen.type === file.pageType)
      .flatMap((one) => {
        const {
          screen,
          step: { conditions },
          saved: { comment, activity },
        } = one;
        const entries = valuesOf(one).map(({ slot, scale = 1, value }) => {
          const condition = conditions[slot];
          const { attribute } = scales.get(screen)?.[scale - 1] ?? {};
          const role = reading.roleOfName(condition);
          return { condition, role, scale, attribute, value: String(value) };
        });
        const page = { listener, trial: screen.pageId, comment, timeMs: activity.timeMs };
        const responses = reading.responsesOfEntries[file.kind](page, entries);
        return reading.fileRows(columns, { ...page, conditions }, responses);
      })
      .map((cells) => [...leading, ...cells]);
  });
}

function planYaml({ sessions }: Collection, table: ResponsesTable): string {
  const name = exportNames.responses;
  const parts = sessions.map((session) => sourceOfRows(name, table, table.rowsOf(session)));
  const design = reading.designAsPlan(joinParts(name, table, parts));
  return stringifyYaml({ ...design, ...table.study.plan, training: design.training });
}

/** What makes each file of an export, by the file's name. */
export function exportMakers(collection: Collection): Map<string, () => string> {
  const types = new Set(allScreens(collection).map(({ type }) => type));
  const table = responsesTable(collection);
  return new Map([
    ...reading.webMushraFiles
      .filter(({ pageType }) => types.has(pageType))
      .map((file) => [file.name, () => webMushraCsv(collection, file)] as const),
    [exportNames.responses, () => csvOf(table.headings, collection.sessions, table.rowsOf)],
    [exportNames.listeners, () => toCsv(listenersTable(collection))],
    [exportNames.plan, () => planYaml(collection, table)],
  ]);
}

/** All the files of an export, by name. */
export function exportFiles(collection: Collection): Map<string, string> {
  return new Map([...exportMakers(collection)].map(([name, make]) => [name, make()]));
}
