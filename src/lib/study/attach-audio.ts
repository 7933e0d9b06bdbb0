import { prepareAudio } from './audio/prepare-audio.ts';
import { resolveFile } from './find-files.ts';
import type { Folders, PlannedScreen } from './plan-screens.ts';
import type { Path } from '../contract/page-type.ts';
import { within, type ReportProblem } from './problems.ts';
import { signalsOf, type Screen, type SignalSource } from '../contract/screen.ts';

export interface AudioOptions extends Folders {
  readonly loudness: boolean | number;
  readonly onProgress?: (done: number, total: number) => void;
}

/** Where in a page a file is named, so that a message can give its line. */
function pathTo(file: string, value: unknown): Path | undefined {
  if (value === file) return [];
  if (typeof value !== 'object' || value === null) return undefined;
  for (const [key, entry] of value instanceof Map ? value : Object.entries(value)) {
    const path = pathTo(file, entry);
    if (path) return [key, ...path];
  }
  return undefined;
}

/** Prepares the audio of all screens. A screen whose audio is at fault comes back undefined. */
export async function attachAudio(
  planned: readonly PlannedScreen[],
  { root, cacheFolder, loudness, onProgress }: AudioOptions,
  report: ReportProblem,
): Promise<{ sampleRate: number; channelCount?: number; screens: (Screen | undefined)[] }> {
  const locate = ({ file, lowPassHz }: SignalSource) => ({
    file: resolveFile(root, file),
    label: file,
    lowPassHz,
  });
  const sets = planned.map(({ screen }) => ({
    signals: signalsOf(screen).map(locate),
    equalLengths: screen.reference !== null,
  }));
  const prepared = await prepareAudio(sets, {
    cacheFolder,
    loudness: loudness === false ? undefined : loudness,
    onProgress,
  });

  for (const { set, file, severity, message } of prepared.problems) {
    const { place, source } = planned[set].page;
    const path = (file && pathTo(file, source)) || [];
    report(severity, { ...within(place, ...path), file }, file ? `${file}: ${message}` : message);
  }

  const screens = planned.map(({ screen }, index) => {
    const audio = prepared.sets[index];
    if (!audio) return undefined;
    const signals = signalsOf(screen).map((source, slot) => ({ ...source, ...audio[slot] }));
    return screen.reference
      ? { ...screen, reference: signals[0], stimuli: signals.slice(1) }
      : { ...screen, reference: null, stimuli: signals };
  });
  return { sampleRate: prepared.sampleRate, channelCount: prepared.channelCount, screens };
}
