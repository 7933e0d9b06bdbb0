import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { formatNetwork, parseNetworkFile } from '../../../stimuli-gen/network/index.ts';
import type { StudyNetwork } from '../../../stimuli-gen/recipe/index.ts';
import {
  trainNetworks,
  type TrainedNetwork,
  type TrainingSettings,
} from '../../../stimuli-gen/train/index.ts';
import { say, startProgress } from '../terminal.ts';
import { writeOutput } from '../files/write-output.ts';
import { holdsStudy } from '../study/locations.ts';

/** While a complete study is being replaced, new networks wait here, and the old one stays whole. */
export const pendingFolder = 'networks/pending';

function parseTrained(text: string): TrainedNetwork[] {
  const { network, training } = parseNetworkFile(JSON.parse(text));
  return training?.losses.total ? [{ network, ...training } as TrainedNetwork] : [];
}

function trainedIn(folder: string): TrainedNetwork[] {
  const names = existsSync(folder)
    ? readdirSync(folder).filter((name) => name.endsWith('.json'))
    : [];
  return names.flatMap((name) => {
    try {
      return parseTrained(readFileSync(join(folder, name), 'utf8'));
    } catch {
      // A damaged network is trained again.
      return [];
    }
  });
}

/** Long runs go first, so that no core is left with one at the end. */
function effort({ objective, feedback, delays, epochs }: TrainingSettings): number {
  const isSlow = objective === 'perceptual' || feedback.startsWith('scattering');
  return epochs * delays.length ** 2 * (isSlow ? 4 : 1);
}

/** Trains the networks that the folder does not hold with the same settings, saving each at once. */
export async function trainMissing(
  networks: readonly StudyNetwork[],
  folder: string,
  jobs: number,
) {
  const known = ['networks', pendingFolder].flatMap((path) => trainedIn(join(folder, path)));
  const find = (settings: TrainingSettings) =>
    known.find((trained) => isDeepStrictEqual(trained.settings, settings));
  const wanted = networks.flatMap(({ file, source }) =>
    source.kind === 'trained' ? [{ file, settings: source.settings }] : [],
  );
  const missing = wanted
    .filter(({ settings }) => !find(settings))
    .sort((a, b) => effort(b.settings) - effort(a.settings));
  if (missing.length < wanted.length) {
    say(
      `Keeping ${wanted.length - missing.length} of ${wanted.length} networks, which are already trained.`,
    );
  }

  const saveIn = join(folder, holdsStudy(folder) ? pendingFolder : 'networks');
  const epochs = missing.reduce((sum, { settings }) => sum + settings.epochs, 0);
  const progress = epochs > 0 ? startProgress('Training epochs', epochs) : undefined;
  const onTrained = (trained: TrainedNetwork, index: number) => {
    const text = formatNetwork(trained.network, trained);
    writeOutput(join(saveIn, basename(missing[index].file)), text);
    // Going by the file gives a fresh run the very numbers that a resumed one has.
    known.push(...parseTrained(text));
  };
  try {
    await trainNetworks(
      missing.map(({ settings }) => settings),
      { jobs, onProgress: (done) => progress?.update(done), onTrained },
    );
  } finally {
    progress?.stop();
  }

  return (settings: TrainingSettings): TrainedNetwork => {
    const trained = find(settings);
    if (!trained) throw new Error(`No network was trained for ${JSON.stringify(settings)}`);
    return trained;
  };
}
