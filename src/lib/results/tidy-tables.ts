import type { Cell } from '../contract/page-type.ts';
import type { Session } from '../store/session.ts';
import { dealtSignals } from '../study/study.ts';
import { answeredScreens, factsAbout, hasRatedAll } from '../store/answered.ts';
import { questionNames, trainingPages, type Collection } from './results.ts';

type Columns<Row> = Readonly<Record<string, (row: Row) => Cell | boolean | null | undefined>>;

function tabulate<Row>(rows: readonly Row[], columns: Columns<Row>): Cell[][] {
  const toCell = (value: Cell | boolean | null | undefined) =>
    typeof value === 'boolean' ? String(value) : (value ?? '');
  const readers = Object.values(columns);
  return [Object.keys(columns), ...rows.map((row) => readers.map((read) => toCell(read(row))))];
}

function entriesOf(session: Session) {
  const finished = hasRatedAll(session);
  return answeredScreens(session).flatMap(({ pageType, answered, ...rest }) => {
    const signals = dealtSignals(rest.screen, rest.step);
    const firstStimulus = rest.screen.reference ? 1 : 0;
    return (pageType.judging?.entries(answered) ?? []).map((entry) => {
      const sound = firstStimulus + entry.slot;
      return { ...rest, ...entry, session, finished, sound, signal: signals[sound] };
    });
  });
}

/** A row for each value that a listener gave, with all that is known about how it came about. */
export function responsesTable(results: Collection): Cell[][] {
  const training = trainingPages(results);
  return tabulate(results.sessions.flatMap(entriesOf), {
    listener: ({ session }) => session.id,
    participant: ({ session }) => session.participant,
    simulated: ({ session }) => session.simulated,
    finished: ({ finished }) => finished,
    page_type: ({ screen }) => screen.type,
    item: ({ screen }) => screen.pageId,
    training: ({ screen }) => training.has(screen.pageId),
    condition: ({ signal }) => signal.condition,
    scale: ({ scale }) => scale,
    score: ({ value }) => value,
    comment: ({ saved }) => saved.comment,
    page_number: ({ position }) => position + 1,
    slot: ({ slot }) => slot + 1,
    plays: ({ saved, sound }) => saved.activity.plays[sound],
    listened_ms: ({ saved, sound }) => saved.activity.listenedMs[sound],
    reference_plays: ({ saved, screen }) => screen.reference && saved.activity.plays[0],
    reference_listened_ms: ({ saved, screen }) => screen.reference && saved.activity.listenedMs[0],
    page_ms: ({ saved }) => saved.activity.timeMs,
    times_saved: ({ saved }) => saved.version,
    saved_at: ({ saved }) => saved.savedAt,
    volume: ({ saved }) => saved.activity.volume,
    audio_rate: ({ saved }) => saved.activity.audioRate,
    device_rate: ({ saved }) => saved.activity.deviceRate,
    failed_downloads: ({ saved }) => saved.activity.failedDownloads,
    browser: ({ saved }) => saved.browser,
    study_revision: ({ session }) => session.revision,
    file: ({ signal }) => signal.file,
    audio_sha256: ({ signal }) => signal.sha256,
  });
}

/** A row for each session, with its consent and questionnaire. */
export function listenersTable(results: Collection): Cell[][] {
  const [header, ...rows] = tabulate(results.sessions, {
    listener: ({ id }) => id,
    participant: ({ participant }) => participant,
    simulated: ({ simulated }) => simulated,
    finished: hasRatedAll,
    started_at: ({ startedAt }) => startedAt,
    finished_at: ({ finishedAt }) => finishedAt,
    pages_saved: ({ saved }) => saved.length,
    pages: ({ steps }) => steps.length,
    study_revision: ({ revision }) => revision,
  });
  const facts = results.sessions.map(factsAbout);
  const names = [
    ...new Set([...questionNames(results), ...facts.flatMap((map) => [...map.keys()])]),
  ];
  return [
    [...header, ...names.map((name) => (header.includes(name) ? `answer:${name}` : name))],
    ...rows.map((row, index) => [...row, ...names.map((name) => facts[index].get(name) ?? '')]),
  ];
}
