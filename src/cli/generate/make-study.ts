import { greatest } from 'd3';
import { encodeAmplified } from '../../../stimuli-gen/audio/index.ts';
import { withThreads, type OnThread } from '../../../stimuli-gen/measure/index.ts';
import { formatNetwork } from '../../../stimuli-gen/network/index.ts';
import {
  formatStudy,
  matchStimuli,
  networkOf,
  renderStimuli,
  studyNetworks,
  type OutcomeOf,
  type Stimulus,
  type StudyDesign,
} from '../../../stimuli-gen/recipe/index.ts';
import { startProgress, warn } from '../../lib/terminal.ts';
import { measureEntries, reportPage } from '../../lib/acoustics/network-report.ts';
import { formatPredictions } from './format-predictions.ts';
import { reportName } from './study-folder.ts';

const mostStimuliNamed = 5;

function warnOfMisses(stimuli: readonly Stimulus[]): void {
  const missing = stimuli.filter(({ warnings }) => warnings.length > 0);
  for (const { file, warnings } of missing.slice(0, mostStimuliNamed)) {
    warnings.forEach((warning) => warn(`${file}: ${warning}`));
  }
  const others = missing.length - mostStimuliNamed;
  if (others > 0) warn(`${others} more of the stimuli only approach their target.`);
}

/** The report, and its sounds as files of their own: inside the page they would be too large. */
async function reportFiles(design: StudyDesign, outcomeOf: OutcomeOf, onThread: OnThread) {
  const entries = studyNetworks(design).flatMap(({ name, source }) => {
    if (source.kind === 'given') return { name, end: source.network };
    const { start, network, losses } = outcomeOf(source.settings);
    return source.kind === 'trained' ? { name, start, end: network, losses } : [];
  });
  const sounds = new Map<string, () => Uint8Array>();
  const page = reportPage(await measureEntries(entries, onThread), (fileName, encode) => {
    sounds.set(`previews/${fileName}`, encode);
    return `previews/${fileName}`;
  });
  return { page, sounds };
}

/** The networks are measured first, so that their figures are drawn while the stimuli are rendered. */
function measureAndRender(design: StudyDesign, outcomeOf: OutcomeOf, jobs: number) {
  const { lineups, sections } = design;
  const mostBusy = (sections.length + 1) * lineups.flatMap(({ entries }) => entries).length;
  return withThreads(Math.min(jobs, mostBusy), async (onThread) => {
    let [done, due] = [0, 0];
    const counting: OnThread = (...call) => {
      due++;
      return onThread(...call).finally(() => progress.update(++done));
    };
    const work = [
      reportFiles(design, outcomeOf, counting),
      renderStimuli(design, outcomeOf, counting),
    ] as const;
    const progress = startProgress('Rendering and measuring', due);
    try {
      return await Promise.all(work);
    } finally {
      progress.stop();
    }
  });
}

/** Everything that a study's folder holds, given its trained networks. */
export async function makeStudy(design: StudyDesign, outcomeOf: OutcomeOf, jobs: number) {
  const [report, stimuli] = await measureAndRender(design, outcomeOf, jobs);
  warnOfMisses(stimuli);
  const { targetLufs, matched, warnings } = matchStimuli(stimuli);
  warnings.forEach((warning) => warn(warning));
  const sharpest = greatest(matched, ({ level, gain }) => level.peak * gain) ?? matched[0];

  function* files() {
    for (const { file, audio, gain } of matched)
      yield [file, encodeAmplified(audio, gain)] as const;
    for (const { file, source } of studyNetworks(design)) {
      const training = source.kind === 'trained' ? outcomeOf(source.settings) : undefined;
      yield [file, formatNetwork(networkOf(source, outcomeOf), training)] as const;
    }
    for (const [file, encode] of report.sounds) yield [file, encode()] as const;
    yield [reportName, report.page] as const;
  }
  const metricsText = formatPredictions(design, stimuli);
  return { studyText: formatStudy(design, sharpest.file), metricsText, files: files(), targetLufs };
}
