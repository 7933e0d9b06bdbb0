// `serve` refuses to change a rated trial, but two databases of one study can still differ in it.
import { isDeepStrictEqual } from 'node:util';
import { greatest, group } from 'd3';
import type { Remarks } from '../../design/dataset.ts';
import type { Plan } from '../../design/plan.ts';
import { counted, listOf, quoted } from '../../text/wording.ts';
import type { SavedPage } from '../source.ts';

interface TrialVersion {
  readonly pageType: string;
  /** Each condition's hash, and each worded scale by its number. */
  readonly sounds: Map<string, string>;
  readonly scales: Map<string, unknown>;
  readonly pages: SavedPage[];
}

/** Sorts a trial's pages, oldest first, into sets that agree on every sound and scale they share. */
function versionsOf(pages: readonly SavedPage[]): TrialVersion[] {
  // The presentation's hash also covers the open reference. Old exports have only the audio's.
  const hashField = pages.every(({ sounds }) => sounds.every((one) => one.presentation))
    ? 'presentation'
    : 'audio';
  const versions: TrialVersion[] = [];
  for (const page of pages) {
    const worded = Object.entries(page.trial.scales).filter(([, scale]) => scale?.labels);
    const { pageType } = page;
    const agrees = ({ pageType: ownType, sounds, scales }: TrialVersion) =>
      ownType === pageType &&
      page.sounds.every(
        (one) => (sounds.get(one.condition) ?? one[hashField]) === one[hashField],
      ) &&
      worded.every(([number, scale]) => isDeepStrictEqual(scales.get(number) ?? scale, scale));
    const version: TrialVersion = versions.find(agrees) ?? {
      pageType,
      sounds: new Map(),
      scales: new Map(),
      pages: [],
    };
    if (version.pages.push(page) === 1) versions.push(version);
    for (const sound of page.sounds) version.sounds.set(sound.condition, sound[hashField]);
    for (const [number, scale] of worded) version.scales.set(number, scale);
  }
  return versions;
}

/** Keeps one version of each trial: the plan's, or else the one that most listeners answered. */
export function withOneVersion(pages: readonly SavedPage[], plan: Plan, { warnings }: Remarks) {
  const panelSize = (version: TrialVersion) =>
    new Set(version.pages.map((one) => one.session)).size;
  const told: string[] = [];
  const kept = [...group(pages, ({ trial }) => trial.name)].flatMap(([name, own]) => {
    const versions = versionsOf(own);
    const chosen = versions[(plan.trialVersion ?? 0) - 1] ?? greatest(versions, panelSize);
    if (versions.length > 1 && !own[0].trial.training) {
      const others = counted(own.length - chosen.pages.length, 'saved page');
      told.push(
        `${quoted(name)} (version ${versions.indexOf(chosen) + 1} of ${versions.length} counts; ${others} left out)`,
      );
    }
    return own[0].trial.training ? own : chosen.pages;
  });
  if (told.length > 0) {
    warnings.push(
      `Ratings given under different sounds or scale wording are never pooled, so some are left out: ${listOf(told.sort())}. "trialVersion" in the plan picks another version by its number.`,
    );
  }
  const counts = new Set(kept);
  return pages.filter((page) => counts.has(page));
}
