// responses.csv: a row for each value that a listener gave, with the study's whole design.
import { nameFinder } from '../../../analysis/text/index.ts';
import { hostedSource, roleOfName, type NamedSource } from '../../../analysis/reading/index.ts';
import { asksForContact } from '../../../analysis/results/index.ts';
import type { Screen } from '../contract/screen.ts';
import { sha256 } from '../files/sha256.ts';
import { isTrial, pageTypeOf } from '../pages/index.ts';
import { answeredScreens, answersOf, consentOf, hasRatedAll } from '../store/answered.ts';
import { attentionOn } from '../store/checks.ts';
import type { Session } from '../store/session.ts';
import { presentationOf, scalesOf } from '../study/edits.ts';
import { dealtSignals } from '../study/study.ts';
import { allScreens, questionNames, type Collection } from './collection.ts';
import { checksCell, isSilent, screenedOutUnrated } from './screened-out.ts';
import { columnsOf, tabulate } from './tabulate.ts';

/** The current study decides, so that a page can be marked as training afterwards. */
function trainingPages(collection: Collection): Set<string | undefined> {
  const trials = allScreens(collection).filter(isTrial).reverse();
  const isTraining = new Map(trials.map(({ pageId, training }) => [pageId, training]));
  const planned = [collection.study.plan.training ?? []].flat().map(String);
  const marked = [...isTraining.keys()].filter((id) => isTraining.get(id));
  return new Set([...planned.map(nameFinder(isTraining.keys())), ...marked]);
}

/** The study's own plan. Its training pages are left to the column that marks them. */
export function ownPlan(collection: Collection): Record<string, unknown> {
  const { study } = collection;
  const lists = allScreens(collection).flatMap(
    (screen) => pageTypeOf(screen).multipleChoiceNames?.(screen.settings) ?? [],
  );
  const multipleChoice = lists.length > 0 ? [...new Set(lists)] : undefined;
  return { title: study.title, multipleChoice, ...study.plan, training: undefined };
}

function studyCell(collection: Collection) {
  const { sessions, revision, simulatedLeftOut } = collection;
  const lastSave = sessions
    .flatMap(({ saved }) => saved.map(({ savedAt }) => savedAt))
    .sort()
    .at(-1);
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

function rowsOf(
  session: Session,
  designs: Map<
    Screen,
    { scales: string[]; attributes: (string | undefined)[]; presentation: string }
  >,
) {
  const facts = {
    session,
    finished: hasRatedAll(session),
    answers: answersOf(session),
    consent: consentOf(session),
    checks: checksCell(session),
    attention: answeredScreens(session).map((one) => attentionOn(one, session)),
  };
  return answeredScreens(session).flatMap(({ values, screen, step, saved, position, pageType }) => {
    if (values.length === 0) return [];
    const design = designs.get(screen) ?? {
      scales: scalesOf(screen, session.study).map((scale) => JSON.stringify(scale)),
      attributes: scalesOf(screen, session.study).map(({ attribute }) => attribute),
      presentation: sha256(JSON.stringify(Object.entries(presentationOf(screen)).sort())).slice(
        0,
        16,
      ),
    };
    designs.set(screen, design);
    const signals = dealtSignals(screen, step);
    return values.map((given) => {
      const sound = given.slot + (screen.reference ? 1 : 0);
      return {
        facts,
        screen,
        saved,
        position,
        pageType,
        design,
        given,
        sound,
        signal: signals[sound],
        versus: pageType.judging?.kind === 'preference' ? step.conditions[1 - given.slot] : '',
      };
    });
  });
}

export function responsesTable(collection: Collection): string[][] {
  const training = trainingPages(collection);
  const designs = new Map();
  const rows = collection.sessions.flatMap((session) => rowsOf(session, designs));
  type Row = (typeof rows)[number];
  const consentPages = new Set(collection.sessions.flatMap((one) => [...consentOf(one).keys()]));
  const [study, plan] = [studyCell(collection), { plan: ownPlan(collection) }].map((cell) =>
    JSON.stringify(cell),
  );
  return tabulate<Row>(rows, [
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
      kind: ({ pageType }) => pageType.judging?.kind,
      role: ({ signal }) => (signal.isSystem ? 'system' : roleOfName(signal.condition)),
      attribute: ({ design, given }) => design.attributes[(given.scale ?? 1) - 1],
      versus: ({ versus }) => versus,
      scale_wording: ({ design, given }) => design.scales[(given.scale ?? 1) - 1],
      presentation: ({ design }) => design.presentation,
      attention: ({ facts, screen, position }) =>
        training.has(screen.pageId) ? facts.attention[position] : '',
      checks: ({ facts }) => facts.checks,
      screened_out: ({ facts }) => facts.session.screenedOut,
      // Each session starts with the plan, so that it outlives the removal of a listener's rows.
      study: ({ facts }, at) => (at === 0 ? study : facts === rows[at - 1].facts ? '' : plan),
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
  ]);
}

function consentText(consent: ReadonlyMap<string, boolean | undefined>, id: string): string {
  if (consent.get(id) === undefined) return consent.has(id) ? 'not reached' : '';
  return consent.get(id) ? 'yes' : 'no';
}

/** The sessions as the analysis takes them: by way of the table that an export would hold. */
export function sourceOf(name: string, collection: Collection): NamedSource {
  const source = hostedSource(name, responsesTable(collection));
  // A table without rows has nowhere to say why that is.
  return { ...source, hosted: { ...studyCell(collection), pages: source.hosted?.pages ?? [] } };
}
