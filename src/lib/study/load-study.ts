import { basename, dirname, parse, resolve } from 'node:path';
import { group } from 'd3';
import type { z } from 'zod';
import { readInput } from '../files/read-input.ts';
import { isTrial } from '../pages/index.ts';
import { builtInLanguageFor } from '../texts/index.ts';
import { UserError } from '../user-error.ts';
import { adviseOnScreen } from './advice.ts';
import { attachAudio } from './attach-audio.ts';
import { withExpectations } from './attention.ts';
import { checkPlan } from './check-plan.ts';
import { findRootFolder } from './find-files.ts';
import { studyLimits } from '../contract/limits.ts';
import type { Screen } from '../contract/screen.ts';
import { findCacheFolder, findStudyFile } from './locations.ts';
import { parseLooseYaml } from './loose-yaml.ts';
import { isMapping, parseSection } from './parse-section.ts';
import { planScreens } from './plan-screens.ts';
import { isError, type Problem, type ReportProblem } from './problems.ts';
import { readPages } from './read-pages.ts';
import { topLevelSchema } from './schema.ts';
import { settleScreenOut } from './screen-out.ts';
import { decodeStudyText } from './study-text.ts';
import type { Study } from './study.ts';
import { withSynthesized } from './synthesize.ts';

export interface LoadOptions {
  readonly root?: string;
  readonly onProgress?: (done: number, total: number) => void;
}

export interface LoadedStudy {
  readonly file: string;
  readonly cacheFolder: string;
  /** Undefined if any problem is an error. */
  readonly study?: Study;
  readonly problems: readonly Problem[];
}

/** What the usual panels call the participant's id in their links. */
const usualParticipantParameters = ['participant', 'PROLIFIC_PID', 'workerId'];

/** Raised whenever a study file could mean something that an earlier release would misread. */
const formatVersion = 1;

function readStudyFile(file: string) {
  const limit = { kind: 'a study file', maxMegabytes: studyLimits.fileMegabytes };
  const { text, note } = decodeStudyText(readInput(file, limit));
  const document = parseLooseYaml(text, file);
  const { value } = document;
  if (!isMapping(value)) {
    throw new UserError(`${file}: this is not a study file. It needs a "pages:" list.`);
  }
  if (value.format === 'colorless-study' && Number(value.version) > formatVersion) {
    throw new UserError(
      `${file}: it has format version ${String(value.version)}, but this release reads ` +
        `version ${formatVersion}. Update colorless.`,
    );
  }
  const notices = [...(note ? [{ message: note }] : []), ...document.notices];
  return { value, lineOf: document.lineOf, notices };
}

function describeStudy(file: string, settings: z.output<typeof topLevelSchema>) {
  const { name } = parse(file);
  const id = settings.testId || (name === 'study' ? basename(dirname(resolve(file))) : name);
  const texts = Object.entries(settings.texts).flatMap(([key, text]) =>
    text === null ? [] : [[key, text] as const],
  );
  return {
    id,
    title: settings.testname || id,
    language: settings.language,
    builtInLanguage: builtInLanguageFor(settings.language),
    texts: Object.fromEntries(texts),
    allowPrevious: settings.showButtonPreviousPage,
    participantParameters: settings.participantParameter
      ? [settings.participantParameter]
      : usualParticipantParameters,
    plan: settings.analysis,
    quota: settings.quota ?? undefined,
    oncePerParticipant: settings.oncePerParticipant || undefined,
  };
}

/** Reads a study and prepares its audio, going on past faults so as to list them all. */
export async function loadStudy(target: string, options: LoadOptions = {}): Promise<LoadedStudy> {
  const file = findStudyFile(target);
  const { value, lineOf, notices } = readStudyFile(file);
  const found = new Map<string, Problem>();
  const add = (problem: Problem) => found.set(JSON.stringify(problem), problem);
  const report: ReportProblem = (severity, { path, ...place }, message) =>
    add({ severity, line: lineOf(path), ...place, message });
  for (const notice of notices) add({ severity: 'notice', ...notice });

  const settings = parseSection(topLevelSchema, value, { path: [] }, report);
  if (settings && !builtInLanguageFor(settings.language)) {
    const message = `there are no texts for "${settings.language}", so English fills in`;
    report('warning', { path: ['language'] }, `${message} for any that "texts" does not give.`);
  }

  const pages = readPages(value, report);
  const cacheFolder = findCacheFolder(file);
  const folders = { root: findRootFolder(file, value.pages, options.root), cacheFolder };
  const { planned, ...structure } = planScreens(pages, folders, report);
  if (planned.length > studyLimits.screens) {
    const limit = `a study may have ${studyLimits.screens}. Split it.`;
    throw new UserError(`${file}: it has ${planned.length} screens; ${limit}`);
  }
  if (![...found.values()].some(isError)) {
    if (planned.length === 0) report('error', { path: ['pages'] }, '"pages" lists no page.');
    const trials = planned.filter(({ screen }) => isTrial(screen));
    checkPlan(
      settings?.analysis,
      {
        trial: trials.map(({ page }) => page.id),
        condition: trials.flatMap(({ screen }) => screen.stimuli.map(({ condition }) => condition)),
      },
      report,
    );
  }

  const audioOptions = { ...folders, loudness: settings?.loudness ?? false };
  const audio = await attachAudio(
    planned,
    { ...audioOptions, onProgress: options.onProgress },
    report,
  );
  audio.screens.forEach((screen, i) => screen && adviseOnScreen(screen, planned[i].page, report));

  const screens: Screen[] = [];
  for (const [page, own] of group(audio.screens, (_, i) => planned[i].page)) {
    if (!own.every((screen) => screen !== undefined)) continue;
    for (const screen of withExpectations(own, page, report)) {
      screens.push(await withSynthesized(screen, audio.sampleRate, cacheFolder));
    }
  }

  const problems = () => [...found.values()].sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
  if (!settings || problems().some(isError)) return { file, cacheFolder, problems: problems() };
  const study = {
    ...describeStudy(file, settings),
    ...structure,
    sampleRate: audio.sampleRate,
    screens,
    channelCount: audio.channelCount,
  };
  const screenOut = settleScreenOut(settings.screenOut, study, report);
  return { file, cacheFolder, problems: problems(), study: { ...study, screenOut } };
}
