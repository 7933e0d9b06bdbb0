import {
  anchorDiffers,
  resampledLength,
  type AnchorCutoffHz,
} from '../../../../stimuli-gen/audio/index.ts';
import { fadeFrames } from '../../player/fade.ts';
import type { ReportAudioProblem, AudioRequest } from './audio-set.ts';
import type { SourceFacts } from './audio-source.ts';

export interface InspectedSignal extends AudioRequest {
  readonly source: SourceFacts;
}

/** Everything that determines a prepared file's samples, except its gain. */
export interface Conversion {
  readonly sourceSha256: string;
  readonly sampleRate: number;
  readonly channelCount: number;
  /** Silence to put in front, at the source's rate. */
  readonly leadInFrames: number;
  readonly frames: number;
  readonly lowPassHz?: AnchorCutoffHz;
}

export interface PlannedSignal extends InspectedSignal {
  readonly conversion: Conversion;
}

const maxChannels = 16;
const maxSignalSamples = 30e6;
const maxSetSamples = 250e6;
const leadInS = 0.01;

/** Whether the file can be a stimulus at all; reports why not. */
export function isPlayable(signal: InspectedSignal, report: ReportAudioProblem): boolean {
  const { channelCount, frames, sampleRate } = signal.source;
  if (channelCount > maxChannels) {
    report('error', `it has ${channelCount} channels. A stimulus may have ${maxChannels}.`, signal);
    return false;
  }
  if (frames <= 2 * fadeFrames(sampleRate)) {
    report('error', `it has only ${frames} samples. A stimulus must last over 10 ms.`, signal);
    return false;
  }
  return true;
}

function reportCoding(signal: PlannedSignal, report: ReportAudioProblem): void {
  const { lossy, peak } = signal.source;
  if (!lossy) return;
  report(
    'notice',
    `it is ${lossy.codec}, which is lossy, so listeners hear that coding too.`,
    signal,
  );
  if (!lossy.delayRemoved) {
    const message = `it does not state its encoder's delay, so it starts tens of milliseconds late, which can give it away at a switch. Encode it with LAME's tag, or align it and save it as WAV.`;
    report('warning', message, signal);
  }
  if (lossy.codec === 'MP3' && peak >= 1 - 2 ** -15) {
    const message = `it reaches full scale, where the MP3 decoder clips. Encode it at a lower level.`;
    report('notice', message, signal);
  }
}

function describeAddedChannels(own: number, page: number): string {
  if (page === 2) return 'mono beside stereo, so it is copied to both channels.';
  const outputs = own > 2 ? `1 to ${own}` : '1 and 2';
  return `it has fewer than the page's ${page} channels, so it plays on outputs ${outputs} only.`;
}

function reportChanges(
  signal: PlannedSignal,
  paddedFrames: number,
  report: ReportAudioProblem,
): void {
  const { source, conversion, lowPassHz } = signal;
  const notice = (message: string) => report('notice', message, signal);
  reportCoding(signal, report);
  if (source.peak === 0) notice('it is silent.');
  if (source.sampleRate !== conversion.sampleRate) {
    notice(`resampled from ${source.sampleRate} Hz to the study's ${conversion.sampleRate} Hz.`);
  }
  if (source.channelCount < conversion.channelCount) {
    notice(describeAddedChannels(source.channelCount, conversion.channelCount));
  }
  if (paddedFrames > 0) {
    const ms = ((1000 * paddedFrames) / conversion.sampleRate).toFixed(2);
    const samples = paddedFrames === 1 ? '1 sample' : `${paddedFrames} samples`;
    notice(
      `padded with ${samples} (${ms} ms) of silence to the length of the page's longest file.`,
    );
  }
  if (lowPassHz && !anchorDiffers(source.sampleRate, lowPassHz)) {
    notice(`at ${source.sampleRate} Hz it is hardly different from its ${lowPassHz} Hz anchor.`);
  }
}

/** A browser holds a whole page in memory, at four bytes a sample. */
function fitsBrowser(signals: readonly PlannedSignal[], report: ReportAudioProblem): boolean {
  const samplesOf = ({ conversion }: PlannedSignal) => conversion.frames * conversion.channelCount;
  const longest = Math.max(...signals.map(({ source }) => source.frames / source.sampleRate));
  const culprit = signals.find(({ source }) => source.frames / source.sampleRate === longest);
  if (culprit && samplesOf(culprit) > maxSignalSamples) {
    const { sampleRate, channelCount } = culprit.conversion;
    const limitS = Math.floor(maxSignalSamples / sampleRate / channelCount);
    const message = `it lasts ${Math.ceil(longest)} s, and at this rate a stimulus may last ${limitS} s. Use an excerpt.`;
    report('error', message, culprit);
    return false;
  }
  if (signals.reduce((sum, signal) => sum + samplesOf(signal), 0) > maxSetSamples) {
    const gigabytes = (4 * maxSetSamples) / 1e9;
    report('error', `the page has over ${gigabytes} GB of audio. Use fewer or shorter stimuli.`);
    return false;
  }
  return true;
}

/** Decides how each signal is converted so that nothing but its sound tells it from the others. */
export function planSet(
  signals: readonly InspectedSignal[],
  { sampleRate, equalLengths }: { sampleRate: number; equalLengths: boolean },
  report: ReportAudioProblem,
): PlannedSignal[] | null {
  const channelCount = Math.max(...signals.map(({ source }) => source.channelCount));
  const impulsive = signals.find(({ source }) => source.startsWithImpulse);
  const leadInOf = (source: SourceFacts) =>
    impulsive ? Math.round(leadInS * source.sampleRate) : 0;
  const lengths = signals.map(({ source }) =>
    resampledLength(leadInOf(source) + source.frames, source.sampleRate, sampleRate),
  );
  const planned = signals.map((signal, index) => ({
    ...signal,
    conversion: {
      sourceSha256: signal.source.sha256,
      sampleRate,
      channelCount,
      leadInFrames: leadInOf(signal.source),
      frames: equalLengths ? Math.max(...lengths) : lengths[index],
      lowPassHz: signal.lowPassHz,
    },
  }));
  if (!fitsBrowser(planned, report)) return null;
  if (impulsive) {
    const message = `it starts with an impulse that the player's fade-in would swallow, so the page's files begin with ${1000 * leadInS} ms of silence.`;
    report('notice', message, impulsive);
  }
  planned.forEach((signal, index) =>
    reportChanges(signal, signal.conversion.frames - lengths[index], report),
  );
  return planned;
}
