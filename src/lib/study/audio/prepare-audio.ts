import { AudioCache } from './audio-cache.ts';
import type { AudioProblem, AudioSet, PreparedSignal, ReportAudioProblem } from './audio-set.ts';
import { inspectSource } from './audio-source.ts';
import { isPlayable, planSet, type InspectedSignal } from './plan-set.ts';
import { matchingGains, prepareSignal } from './prepare-set.ts';

export type { AudioProblem, AudioSet, PreparedSignal };

export interface PrepareOptions {
  readonly cacheFolder: string;
  /** Matches each set's loudness, to so many LUFS or to −23. */
  readonly loudness?: true | number;
  onProgress?(done: number, total: number): void;
}

export interface PreparedAudio {
  readonly sampleRate: number;
  /** The most channels that any signal has, if that is more than two. */
  readonly channelCount?: number;
  /** Null for a set that has an error. */
  readonly sets: (PreparedSignal[] | null)[];
  readonly problems: AudioProblem[];
}

const defaultLufs = -23;
const defaultSampleRate = 48_000;
/** The highest sample rate at which every browser opens an audio context. */
const maxSampleRate = 192_000;

/** The highest of the sources' rates, so that no stimulus loses bandwidth. */
function commonRate(signals: readonly InspectedSignal[]): number {
  const highest = signals.reduce((rate, { source }) => Math.max(rate, source.sampleRate), 0);
  return Math.min(highest || defaultSampleRate, maxSampleRate);
}

function surroundChannels(signals: readonly InspectedSignal[]): number | undefined {
  const most = signals.reduce((count, { source }) => Math.max(count, source.channelCount), 0);
  return most > 2 ? most : undefined;
}

/** The usable signals of each set. A file that many sets name is read once. */
async function inspectSets(
  sets: readonly AudioSet[],
  cache: AudioCache,
  reports: readonly ReportAudioProblem[],
  onSignal: () => void,
): Promise<InspectedSignal[][]> {
  const sources = new Map<string, Awaited<ReturnType<typeof inspectSource>>>();
  const inspected = sets.map((): InspectedSignal[] => []);
  for (const [set, { signals }] of sets.entries()) {
    for (const signal of signals) {
      const source = sources.get(signal.file) ?? (await inspectSource(signal.file, cache));
      sources.set(signal.file, source);
      if ('fault' in source) reports[set]('error', source.fault, signal);
      else if (isPlayable({ ...signal, source }, reports[set])) {
        inspected[set].push({ ...signal, source });
      }
      onSignal();
    }
  }
  return inspected;
}

/**
 * Turns a study's files into the float WAV files that listeners get, one file at a time. What is
 * wrong with the files is listed in `problems`; only a cache that cannot be written is thrown.
 */
export async function prepareAudio(
  sets: readonly AudioSet[],
  { cacheFolder, loudness, onProgress }: PrepareOptions,
): Promise<PreparedAudio> {
  const cache = new AudioCache(cacheFolder);
  const problems = sets.map(() => new Map<string, AudioProblem>());
  const reports = sets.map((_, set): ReportAudioProblem => (severity, message, signal) => {
    const problem = { set, ...(signal && { file: signal.label }), severity, message };
    problems[set].set(JSON.stringify(problem), problem);
  });
  // Each signal is two steps: it is inspected, and later prepared.
  const total = sets.reduce((sum, { signals }) => sum + signals.length, 0);
  let steps = 0;
  const advance = (count = 1) => {
    steps += count;
    onProgress?.(Math.floor(steps / 2), total);
  };

  const inspected = await inspectSets(sets, cache, reports, advance);
  const sampleRate = commonRate(inspected.flat());
  const prepared: (PreparedSignal[] | null)[] = [];
  for (const [set, { signals, equalLengths }] of sets.entries()) {
    const planned = planSet(inspected[set], { sampleRate, equalLengths }, reports[set]);
    if (planned?.length !== signals.length) {
      prepared.push(null);
      advance(signals.length);
      continue;
    }
    const gains =
      loudness === undefined
        ? planned.map(() => 1)
        : await matchingGains(
            planned,
            loudness === true ? defaultLufs : loudness,
            cache,
            reports[set],
          );
    const results: PreparedSignal[] = [];
    for (const [index, signal] of planned.entries()) {
      results.push(await prepareSignal(signal, gains[index], cache, reports[set]));
      advance();
    }
    prepared.push(results);
  }
  return {
    sampleRate,
    channelCount: surroundChannels(inspected.flat()),
    sets: prepared,
    problems: problems.flatMap((found) => [...found.values()]),
  };
}
