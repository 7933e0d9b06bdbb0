import { stringify as stringifyYaml } from 'yaml';
import * as reading from '../../../analysis/reading/index.ts';
import { toCsv } from '../../../analysis/text/index.ts';
import { answeredScreens, answersOf, consentOf, hasRatedAll } from '../store/answered.ts';
import type { Session } from '../store/session.ts';
import { scalesOf } from '../study/edits.ts';
import { allScreens, questionNames, type Collection } from './collection.ts';
import { exportNames } from './export-names.ts';
import { ownPlan, responsesTable } from './responses-table.ts';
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
    return new Map([...answersOf(session), ...consent]);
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

function webMushraTable(
  collection: Collection,
  file: reading.WebMushraFile,
): string[][] | undefined {
  const screens = allScreens(collection).filter(({ type }) => type === file.pageType);
  if (screens.length === 0) return undefined;
  const scales = new Map(screens.map((screen) => [screen, scalesOf(screen, collection.study)]));
  const columns = reading.fileColumns(file, [...scales.values()]);
  const questions = questionNames(collection);
  // These files have no column to mark the screened-out, so whoever reads them would count those.
  const sessions = collection.sessions.filter(({ screenedOut }) => !screenedOut);
  const rows = sessions.flatMap((session) => {
    const { id: listener, study, simulated } = session;
    const answers = answersOf(session);
    const test = simulated ? `${study.id} ${reading.simulatedMark}` : study.id;
    const leading = [test, ...questions.map((name) => String(answers.get(name) ?? ''))];
    return answeredScreens(session)
      .filter(({ screen }) => screen.type === file.pageType)
      .flatMap(({ screen, step: { conditions }, saved: { comment, activity }, values }) => {
        const entries = values.map(({ slot, scale = 1, value }) => {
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
  return [[reading.testHeading, ...questions, ...columns.map(({ heading }) => heading)], ...rows];
}

/** All the files of an export, by name. */
export function exportFiles(collection: Collection): Map<string, string> {
  const responses = responsesTable(collection);
  const design = reading.designAsPlan(reading.hostedSource(exportNames.responses, responses));
  const plan = { ...design, ...ownPlan(collection), training: design.training };
  return new Map([
    ...reading.webMushraFiles.flatMap((file) => {
      const rows = webMushraTable(collection, file);
      return rows ? [[file.name, toCsv(rows)] as const] : [];
    }),
    [exportNames.responses, toCsv(responses)],
    [exportNames.listeners, toCsv(listenersTable(collection))],
    [exportNames.plan, stringifyYaml(plan)],
  ]);
}
