import { setImmediate as nextTurn } from 'node:timers/promises';
import { greatest } from 'd3';
import { amplify, encodeWav } from '../../../stimuli-gen/audio/index.ts';
import { formatNetwork } from '../../../stimuli-gen/network/index.ts';
import {
  countStimuli,
  formatStudy,
  matchStimuli,
  networkOf,
  renderStimuli,
  studyNetworks,
  type OutcomeOf,
  type Stimulus,
  type StudyDesign,
} from '../../../stimuli-gen/recipe/index.ts';
import { say, startProgress, warn } from '../../lib/terminal.ts';
import { networkReport } from '../../lib/acoustics/network-report.ts';
import { predictRatings } from './predict-ratings.ts';

export const reportName = 'networks.html';
const mostStimuliNamed = 5;

async function renderAll(design: StudyDesign, outcomeOf: OutcomeOf): Promise<Stimulus[]> {
  const progress = startProgress('Rendering stimuli', countStimuli(design));
  const stimuli: Stimulus[] = [];
  try {
    for (const stimulus of renderStimuli(design, outcomeOf)) {
      progress.update(stimuli.push(stimulus));
      // Lets Ctrl-C, the progress bar and the report's threads be heard.
      await nextTurn();
    }
  } finally {
    progress.stop();
  }
  return stimuli;
}

function warnOfMisses(stimuli: readonly Stimulus[]): void {
  const missing = stimuli.filter(({ warnings }) => warnings.length > 0);
  for (const { file, warnings } of missing.slice(0, mostStimuliNamed)) {
    warnings.forEach((warning) => warn(`${file}: ${warning}`));
  }
  const others = missing.length - mostStimuliNamed;
  if (others > 0) warn(`${others} more of the stimuli only approach their target.`);
}

/** The report, and its sounds as files of their own: inside the page they would be too large. */
async function reportFiles(design: StudyDesign, outcomeOf: OutcomeOf, jobs: number) {
  const entries = studyNetworks(design).flatMap(({ name, source }) => {
    if (source.kind === 'given') return { name, end: source.network };
    const { start, network, losses } = outcomeOf(source.settings);
    return source.kind === 'trained' ? { name, start, end: network, losses } : [];
  });
  const files = new Map<string, string | Uint8Array>();
  const store = (fileName: string, wav: Uint8Array) => {
    files.set(`previews/${fileName}`, wav);
    return `previews/${fileName}`;
  };
  return files.set(reportName, await networkReport(entries, { jobs, store }));
}

/** Everything that a study's folder holds, given its trained networks. */
export async function makeStudy(design: StudyDesign, outcomeOf: OutcomeOf, jobs: number) {
  const [report, stimuli] = await Promise.all([
    reportFiles(design, outcomeOf, jobs),
    renderAll(design, outcomeOf).finally(() =>
      say('Measuring the networks, and predicting the ratings…'),
    ),
  ]);
  warnOfMisses(stimuli);
  const { targetLufs, matched, warnings } = matchStimuli(stimuli);
  warnings.forEach((warning) => warn(warning));
  const sharpest = greatest(matched, ({ level, gain }) => level.peak * gain) ?? matched[0];

  function* files() {
    for (const { file, audio, gain } of matched)
      yield [file, encodeWav(amplify(audio, gain))] as const;
    for (const { file, source } of studyNetworks(design)) {
      const training = source.kind === 'trained' ? outcomeOf(source.settings) : undefined;
      yield [file, formatNetwork(networkOf(source, outcomeOf), training)] as const;
    }
    yield* report;
  }
  const metricsText = await predictRatings(design, stimuli, jobs);
  return { studyText: formatStudy(design, sharpest.file), metricsText, files: files(), targetLufs };
}
