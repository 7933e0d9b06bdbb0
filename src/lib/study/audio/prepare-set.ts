import { z } from 'zod';
import {
  amplify,
  encodeWav,
  lowPassAnchor,
  matchLoudness,
  measureLevel,
  peakOf,
  resample,
  type Audio,
  type Level,
} from '../../../../stimuli-gen/audio/index.ts';
import type { AudioCache } from './audio-cache.ts';
import type { PreparedSignal, ReportAudioProblem } from './audio-set.ts';
import { readSource } from './audio-source.ts';
import type { Conversion, PlannedSignal } from './plan-set.ts';

const levelSchema = z.object({ blockPowers: z.array(z.number()), peak: z.number() });
const resultSchema = z.object({ sha256: z.string(), peak: z.number() });

function padded(audio: Audio, leadInFrames: number, frames: number): Audio {
  if (frames === audio.channels[0].length) return audio;
  const channels = audio.channels.map((samples) => {
    const longer = new Float32Array(frames);
    longer.set(samples, leadInFrames);
    return longer;
  });
  return { ...audio, channels };
}

/** Mono is copied to the first two channels. Any other channel that is missing stays silent. */
function widened(channels: readonly Float32Array[], channelCount: number): Float32Array[] {
  const own = channels.length === 1 ? [channels[0], channels[0]] : channels;
  return Array.from(
    { length: channelCount },
    (_, at) => own[at] ?? new Float32Array(own[0].length),
  );
}

/** The lead-in comes first, so that the filters have room to ring ahead of an impulse. */
async function convert(file: string, conversion: Conversion): Promise<Audio> {
  const { sourceSha256, sampleRate, channelCount, leadInFrames, frames, lowPassHz } = conversion;
  const source = await readSource(file, sourceSha256);
  const delayed = padded(source, leadInFrames, leadInFrames + source.channels[0].length);
  const even = padded(resample(delayed, sampleRate), 0, frames);
  const { channels } = lowPassHz ? lowPassAnchor(even, lowPassHz) : even;
  return { sampleRate, channels: widened(channels, channelCount) };
}

async function levelOf(file: string, conversion: Conversion, cache: AudioCache): Promise<Level> {
  const question = { level: conversion };
  return (
    cache.recall(question, levelSchema) ??
    cache.remember(question, measureLevel(await convert(file, conversion)))
  );
}

/** An anchor takes its reference's loudness, so both get the same gain. Its peak is its own. */
export async function matchingGains(
  signals: readonly PlannedSignal[],
  wantedLufs: number,
  cache: AudioCache,
  report: ReportAudioProblem,
): Promise<number[]> {
  const levels: Level[] = [];
  for (const { file, conversion } of signals) {
    const { blockPowers } = await levelOf(file, { ...conversion, lowPassHz: undefined }, cache);
    levels.push({ blockPowers, peak: (await levelOf(file, conversion, cache)).peak });
  }
  const { targetLufs, gains } = matchLoudness(levels, wantedLufs);
  if (targetLufs < wantedLufs) {
    const message = `the page is matched at ${targetLufs.toFixed(1)} LUFS, since ${wantedLufs} LUFS would bring a peak too near full scale.`;
    report('notice', message);
  }
  return gains;
}

function reportClipping(signal: PlannedSignal, peak: number, report: ReportAudioProblem): void {
  const cause = signal.lowPassHz ? `its ${signal.lowPassHz} Hz anchor` : 'once resampled, it';
  const subject = signal.source.peak > 1 ? 'it' : cause;
  if (signal.lowPassHz && signal.source.peak > 1) return;
  const message = `${subject} peaks ${(20 * Math.log10(peak)).toFixed(2)} dB above full scale and clips at full volume. Lower the page's files, or set "loudness: true".`;
  report('notice', message, signal);
}

export async function prepareSignal(
  signal: PlannedSignal,
  gain: number,
  cache: AudioCache,
  report: ReportAudioProblem,
): Promise<PreparedSignal> {
  const { file, conversion } = signal;
  const question = { prepared: conversion, gain };
  let result = cache.recall(question, resultSchema);
  if (!result || !(await cache.holdsWav(result.sha256))) {
    const converted = await convert(file, conversion);
    const audio = gain === 1 ? converted : amplify(converted, gain);
    const sha256 = await cache.storeWav(encodeWav(audio));
    result = cache.remember(question, { sha256, peak: peakOf(audio) });
  }
  if (result.peak > 1) reportClipping(signal, result.peak, report);
  return {
    sha256: result.sha256,
    sourceSha256: conversion.sourceSha256,
    gainDb: 20 * Math.log10(gain),
    seconds: conversion.frames / conversion.sampleRate,
  };
}
