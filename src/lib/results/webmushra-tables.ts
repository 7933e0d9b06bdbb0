import { pageTypes } from '../pages/index.ts';
import type { Cell } from '../contract/page-type.ts';
import { answeredScreens, factsAbout } from '../store/answered.ts';
import { allScreens, questionNames, type Collection } from './results.ts';

/** webMUSHRA's file for each kind of trial in the study, by name, header row first. */
export function webMushraTables(results: Collection): Map<string, Cell[][]> {
  const questions = questionNames(results);
  const tables = new Map<string, Cell[][]>();
  for (const [type, { judging }] of pageTypes) {
    const screens = allScreens(results).filter((screen) => screen.type === type);
    if (!judging || screens.length === 0) continue;
    const columns = judging.csvColumns(screens.map(({ settings }) => settings));
    const rows = results.sessions.flatMap((session) => {
      const facts = factsAbout(session);
      // These files have no column for it, and a simulated row must never pass for a real one.
      const testId = session.simulated ? `${session.study.id} (simulated)` : session.study.id;
      const leading = [testId, ...questions.map((name) => facts.get(name) ?? '')];
      return answeredScreens(session)
        .filter(({ screen }) => screen.type === type)
        .flatMap(({ answered }) => judging.csvRows(answered, columns.length))
        .map((row) => [...leading, ...row]);
    });
    tables.set(judging.csvFile, [['session_test_id', ...questions, ...columns], ...rows]);
  }
  return tables;
}
