import type { Audio } from '../audio/audio.ts';
import { peakOf } from '../audio/gain.ts';
import { resample } from '../audio/resample.ts';
import { InputError } from '../input-error.ts';
import { decayAtRate, responseSamples, type BandDecay, type Decay } from '../reverb/decay.ts';
import { fieldError, type FieldPath } from '../network/fields.ts';
import type { EarlySound } from '../reverb/early-sound.ts';
import { losslessExcerptS, readGiven, type ConditionFiles } from './given.ts';
import { recipeLimits } from './limits.ts';
import { planLineups, type Lineup } from './lineups.ts';
import type { Recipe, Section } from './recipe.ts';
import { slugsOf } from './slugs.ts';

/** Opens the files that a recipe names. */
export interface RecipeFiles extends ConditionFiles {
  room(path: string): Promise<BandDecay>;
  /** `early` is in milliseconds, or true for as long as the room needs. */
  earlySound(path: string, sampleRate: number, early: number | true): Promise<EarlySound>;
}

/** What the reverbs are heard on: a dry recording, or without one an impulse. */
export interface Programme {
  /** Starts the ids of its pages. */
  readonly id: string;
  /** Its panel in the report. */
  readonly title: string;
  readonly recording?: Audio;
}

export interface SectionDesign {
  readonly id: string;
  readonly decay: Decay;
  /** The room's own start, which every computed response gets. The room is then the reference. */
  readonly early?: EarlySound;
  /** The length of each impulse response. */
  readonly samples: number;
  readonly programmes: readonly Programme[];
}

/** A study before any work is done: a page for each programme of each section, and each lineup. */
export interface StudyDesign {
  readonly recipe: Recipe;
  readonly lineups: readonly Lineup[];
  readonly sections: readonly SectionDesign[];
}

function checkRecording(audio: Audio, file: string, path: FieldPath): void {
  const { recordingSeconds, recordingChannels } = recipeLimits;
  const refusal = (fault: string) => fieldError(path, `has ${file}, which ${fault}`);
  if (audio.channels.length > recordingChannels) {
    throw refusal(`has ${audio.channels.length} channels. Give mono or stereo.`);
  }
  if (audio.channels[0].length > recordingSeconds * audio.sampleRate) {
    throw refusal(`lasts over ${recordingSeconds} s. Give an excerpt; about 8 s suits a trial.`);
  }
  if (peakOf(audio) === 0) throw refusal('is silent. Give a dry recording.');
}

async function readProgrammes(
  name: string,
  section: Section,
  sampleRate: number,
  files: RecipeFiles,
) {
  const { title = name, recordings } = section;
  const programmes: { name: string; title: string; recording?: Audio }[] = [];
  for (const file of recordings ?? []) {
    const audio = await files.recording(file);
    checkRecording(audio, file, ['sections', name, 'recordings']);
    const stem = file.replace(/^.*[\\/]|\.[^.]*$/g, '');
    programmes.push({
      name: `${name} ${stem}`,
      title: `${title}: ${stem}`,
      recording: resample(audio, sampleRate),
    });
  }
  return recordings ? programmes : [{ name, title }];
}

async function readDecay(
  { t60 = 'inf', room, early }: Section,
  sampleRate: number,
  files: RecipeFiles,
): Promise<Pick<SectionDesign, 'decay' | 'early'>> {
  if (!room) return { decay: { t60: t60 === 'inf' ? Infinity : t60 } as Decay };
  if (!early) return { decay: decayAtRate(await files.room(room), sampleRate) };
  const sound = await files.earlySound(room, sampleRate, early);
  return { decay: sound.lateDecay, early: sound };
}

function checkSize({ lineups, sections }: StudyDesign): void {
  const signals = lineups.length * lineups[0].entries.length + 2;
  const programmes = sections.flatMap(({ programmes, samples }) =>
    programmes.map(({ recording }) => {
      const channels = recording?.channels ?? [[]];
      return 4 * signals * channels.length * (channels[0].length + samples);
    }),
  );
  const trained = lineups.flatMap(({ entries }) =>
    entries.filter(({ source }) => source.kind === 'trained'),
  );
  const needs = [
    [programmes.length * lineups.length, recipeLimits.pages, 'pages'],
    [trained.length, recipeLimits.networks, 'networks'],
    [
      Math.ceil(programmes.reduce((a, b) => a + b) / 1e6),
      recipeLimits.audioMegabytes,
      'MB of audio',
    ],
  ] as const;
  for (const [count, limit, things] of needs) {
    if (count > limit) {
      throw new InputError(
        `this recipe makes ${count} ${things}, and the limit is ${limit}. Split it into several studies.`,
      );
    }
  }
}

/** Reads what a recipe names and lays out its pages, refusing a faulty one before any training. */
export async function designStudy(recipe: Recipe, files: RecipeFiles): Promise<StudyDesign> {
  const { sampleRate } = recipe;
  const given = await readGiven(recipe, files);
  const lineups = planLineups(recipe, given);
  const delays = [...lineups, ...[...given.networks.values()].flat()].map((each) =>
    Math.max(...each.delays),
  );

  const read = [];
  for (const [name, section] of Object.entries(recipe.sections)) {
    const { decay, early } = await readDecay(section, sampleRate, files);
    const samples =
      decay.t60 === Infinity
        ? losslessExcerptS * sampleRate
        : responseSamples({ sampleRate, delays }, decay);
    read.push({
      decay,
      early,
      samples,
      programmes: await readProgrammes(name, section, sampleRate, files),
    });
  }
  const programmes = read.flatMap((section) => section.programmes);
  const ids = slugsOf(
    programmes.map(({ name }) => name),
    'section',
  );
  const sectionIds = slugsOf(Object.keys(recipe.sections), 'section');
  const sections = read.map((section, index) => ({
    ...section,
    id: sectionIds[index],
    programmes: section.programmes.map((programme) => {
      const { title, recording } = programme;
      const id = ids[programmes.indexOf(programme)];
      // The analysis would merge two panels of one title.
      const isShared = programmes.some((other) => other !== programme && other.title === title);
      return { id, title: isShared ? `${title} (${id})` : title, recording };
    }),
  }));
  const design = { recipe, lineups, sections };
  checkSize(design);
  return design;
}
