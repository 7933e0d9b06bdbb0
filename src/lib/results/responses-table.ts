// responses.csv: a row for each value that a listener gave, with the study's whole design.
import { max } from 'd3';
import { nameFinder } from '../../../analysis/text/index.ts';
import { roleOfName } from '../../../analysis/reading/index.ts';
import { asksForContact } from '../../../analysis/results/index.ts';
import type { Screen } from '../contract/screen.ts';
import { sha256 } from '../files/sha256.ts';
import { isTrial, pageTypeOf } from '../pages/index.ts';
import { answeredScreens, answersOf, consentOf, hasRatedAll, valuesOf } from '../store/answered.ts';
import { attentionOn } from '../store/checks.ts';
import type { Session } from '../store/session.ts';
import { presentationOf, scalesOf } from '../study/edits.ts';
import { dealtSignals, type Study } from '../study/study.ts';
import { allScreens, questionNames, type Collection } from './collection.ts';
import { checksCell, isSilent, screenedOutUnrated } from './screened-out.ts';
import { cellsOf, columnsOf } from './tabulate.ts';

/** The current study decides, so that a page can be marked as training afterwards. */
function trainingPages(collection: Collection): Set<string | undefined> {
  const trials = allScreens(collection).filter(isTrial).reverse();
  const isTraining = new Map(trials.map(({ pageId, training }) => [pageId, training]));
  const planned = [collection.study.plan.training ?? []].flat().map(String);
  const marked = [...isTraining.keys()].filter((id) => isTraining.get(id));
  return new Set([...planned.map(nameFinder(isTraining.keys())), ...marked]);
}

/** The study's own plan. Its training pages are left to the column that marks them. */
function ownPlan(collection: Collection): Record<string, unknown> {
  const { study } = collection;
  const lists = allScreens(collection).flatMap(
    (screen) => pageTypeOf(screen).multipleChoiceNames?.(screen.settings) ?? [],
  );
  const multipleChoice = lists.length > 0 ? [...new Set(lists)] : undefined;
  return { title: study.title, multipleChoice, ...study.plan, training: undefined };
}

function studyCell(collection: Collection) {
  const { sessions, revision, simulatedLeftOut } = collection;
  const lastSave = max(sessions, ({ saved }) => max(saved, ({ savedAt }) => savedAt));
  return {
    plan: ownPlan(collection),
    asOf: `${lastSave} ${String(revision).padStart(6, '0')}`,
    sessionsWithoutRatings: sessions
      .filter((one) => !one.simulated && isSilent(one))
      .map(({ id }) => id),
    screenedOut: screenedOutUnrated(collection),
    simulatedLeftOut: !simulatedLeftOut.every(isSilent),
  };
}

// A screen belongs to one revision, and is the same for all of its listeners.
const designs = new WeakMap<Screen, { scales: ScaleCells[]; presentation: string }>();

interface ScaleCells {
  readonly attribute?: string;
  readonly wording: string;
}

function designOf(screen: Screen, study: Study) {
  const design = designs.get(screen) ?? {
    scales: scalesOf(screen, study).map((scale) => ({
      attribute: scale.attribute,
      wording: JSON.stringify(scale),
    })),
    presentation: sha256(JSON.stringify(Object.entries(presentationOf(screen)).sort())).slice(
      0,
      16,
    ),
  };
  designs.set(screen, design);
  return design;
}

type Row = ReturnType<typeof rowsOf>[number];

function rowsOf(session: Session) {
  const screens = answeredScreens(session);
  const facts = {
    session,
    finished: hasRatedAll(session),
    answers: answersOf(screens),
    consent: consentOf(session),
    checks: checksCell(session),
  };
  return screens.flatMap((answered) => {
    const { screen, step, saved, position, pageType } = answered;
    if (!pageType.judging) return [];
    const { kind } = pageType.judging;
    const { scales, presentation } = designOf(screen, session.study);
    const attention = attentionOn(answered, session);
    const signals = dealtSignals(screen, step);
    return valuesOf(answered).map((given) => {
      const sound = given.slot + (screen.reference ? 1 : 0);
      const [signal, scale] = [signals[sound], scales.at((given.scale ?? 1) - 1)];
      return {
        facts,
        screen,
        saved,
        position,
        kind,
        presentation,
        attention,
        given,
        sound,
        signal,
        scale,
      };
    });
  });
}

export interface ResponsesTable {
  readonly headings: readonly string[];
  /** What the first row says of the study. A table without rows has nowhere to say it. */
  readonly study: ReturnType<typeof studyCell>;
  /** The rows are made a session at a time, since together they can fill the memory. */
  rowsOf(session: Session): string[][];
}

export function responsesTable(collection: Collection): ResponsesTable {
  const training = trainingPages(collection);
  const consentPages = new Set(collection.sessions.flatMap((one) => [...consentOf(one).keys()]));
  const study = studyCell(collection);
  const first = collection.sessions.find((session) => !isSilent(session));
  const columns = [
    ...columnsOf<Row>({
      listener: ({ facts }) => facts.session.id,
      participant: ({ facts }) => facts.session.participant,
      simulated: ({ facts }) => facts.session.simulated,
      finished: ({ facts }) => facts.finished,
      page_type: ({ screen }) => screen.type,
      item: ({ screen }) => screen.pageId,
      training: ({ screen }) => training.has(screen.pageId),
      condition: ({ signal }) => signal.condition,
      scale: ({ given }) => given.scale,
      score: ({ given }) => given.value,
      comment: ({ saved }) => saved.comment,
      page_number: ({ position }) => position + 1,
      slot: ({ given }) => given.slot + 1,
      plays: ({ saved, sound }) => saved.activity.plays[sound],
      listened_ms: ({ saved, sound }) => saved.activity.listenedMs[sound],
      reference_plays: ({ saved, screen }) => screen.reference && saved.activity.plays[0],
      reference_listened_ms: ({ saved, screen }) =>
        screen.reference && saved.activity.listenedMs[0],
      page_ms: ({ saved }) => saved.activity.timeMs,
      times_saved: ({ saved }) => saved.version,
      saved_at: ({ saved }) => saved.savedAt,
      volume: ({ saved }) => saved.activity.volume,
      audio_rate: ({ saved }) => saved.activity.audioRate,
      device_rate: ({ saved }) => saved.activity.deviceRate,
      failed_downloads: ({ saved }) => saved.activity.failedDownloads,
      browser: ({ saved }) => saved.browser,
      study_revision: ({ facts }) => facts.session.revision,
      file: ({ signal }) => signal.file,
      audio_sha256: ({ signal }) => signal.sha256,
      kind: ({ kind }) => kind,
      role: ({ signal }) => (signal.isSystem ? 'system' : roleOfName(signal.condition)),
      attribute: ({ scale }) => scale?.attribute,
      versus: ({ given }) => given.versus,
      scale_wording: ({ scale }) => scale?.wording,
      presentation: ({ presentation }) => presentation,
      attention: ({ screen, attention }) => (training.has(screen.pageId) ? attention : ''),
      checks: ({ facts }) => facts.checks,
      screened_out: ({ facts }) => facts.session.screenedOut,
      // Each session starts with the plan, so that it outlives the removal of a listener's rows.
      study: ({ facts }, at) =>
        at > 0 ? '' : JSON.stringify(facts.session === first ? study : { plan: study.plan }),
    }),
    ...[...consentPages].map(
      (id) => [`consent:${id}`, ({ facts }: Row) => consentText(facts.consent, id)] as const,
    ),
    ...questionNames(collection).map((name) => {
      // People pass this file on, and the report leaves such answers out in any case.
      const isPrivate = asksForContact(name);
      const answerOf = ({ facts }: Row) => String(facts.answers.get(name) ?? '').trim();
      return [
        `answer:${name}`,
        (row: Row) => answerOf(row) && (isPrivate ? 'withheld' : answerOf(row)),
      ] as const;
    }),
  ];
  return {
    headings: columns.map(([heading]) => heading),
    study,
    rowsOf: (session) => cellsOf(rowsOf(session), columns),
  };
}

function consentText(consent: ReadonlyMap<string, boolean | undefined>, id: string): string {
  if (consent.get(id) === undefined) return consent.has(id) ? 'not reached' : '';
  return consent.get(id) ? 'yes' : 'no';
}
