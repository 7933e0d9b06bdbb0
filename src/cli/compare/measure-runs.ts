import { profileNetworks } from '../../../stimuli-gen/measure/index.ts';
import type { MeasuredRun, Measures, TrainedNetwork } from '../../../stimuli-gen/train/index.ts';
import { startProgress } from '../../lib/terminal.ts';

/** Enough to keep the threads busy, and few enough for the progress to move. */
const networksPerThread = 12;

/** Measures each run's start and end. A start that several methods share is measured once. */
export async function measureRuns(
  runs: readonly TrainedNetwork[],
  jobs: number,
): Promise<MeasuredRun[]> {
  const all = runs.flatMap(({ start, network }) => [start, network]);
  const texts = all.map((network) => JSON.stringify(network));
  const places = new Map(texts.map((text, place) => [text, place]));
  const distinct = [...places.values()];
  const measures: Measures[] = [];
  const progress = startProgress('Measuring networks', distinct.length);
  try {
    for (let done = 0; done < distinct.length; done += networksPerThread * jobs) {
      const group = distinct.slice(done, done + networksPerThread * jobs);
      const profiles = await profileNetworks(
        group.map((place) => all[place]),
        jobs,
      );
      profiles.forEach((profile, index) => (measures[group[index]] = profile.measures));
      progress.update(done + group.length);
    }
  } finally {
    progress.stop();
  }
  const measuresAt = (place: number) => measures[places.get(texts[place]) ?? place];
  return runs.map(({ settings }, run) => ({
    settings,
    start: measuresAt(2 * run),
    end: measuresAt(2 * run + 1),
  }));
}
