import type { Audio } from '../audio/audio.ts';
import { convolve } from '../audio/convolve.ts';
import { measureLevel, type Level } from '../audio/loudness.ts';
import { bandCentresHz } from '../audio/octave-bands.ts';
import { InputError } from '../input-error.ts';
import { createRandom } from '../random.ts';
import { bandEnergyDb } from '../reverb/tone.ts';
import type { Programme, SectionDesign, StudyDesign } from './design.ts';
import { referenceFile, stimulusFile } from './layout.ts';
import type { ConditionOrigin } from './lineups.ts';
import { networkOf, type OutcomeOf } from './networks.ts';
import { referenceResponse } from './references.ts';
import {
  anchorResponse,
  framed,
  givenResponse,
  networkResponse,
  type HeardResponse,
} from './responses.ts';

/** One audio file of the study, before its loudness is matched. */
export interface Stimulus extends HeardResponse {
  readonly file: string;
  /** The open reference that a condition is rated against. */
  readonly referenceFile?: string;
  /** The response, or a recording convolved with it. */
  readonly audio: Audio;
  readonly level: Level;
  /** The response's energy in each octave band. */
  readonly bandEnergiesDb: readonly number[];
}

const referenceRoles = ['reference', 'hidden-reference'] as const;

export function countStimuli({ lineups, sections }: StudyDesign): number {
  const programmes = sections.flatMap((section) => section.programmes).length;
  return programmes * (referenceRoles.length + lineups.flatMap(({ entries }) => entries).length);
}

/** A response on each programme of its section. `filesOf` names the files. */
function* stimuliOf(
  heard: HeardResponse,
  { programmes }: SectionDesign,
  sampleRate: number,
  filesOf: (programme: Programme) => Pick<Stimulus, 'file' | 'referenceFile'>,
): Generator<Stimulus> {
  const { response } = heard;
  const bandEnergiesDb = bandCentresHz.map((hz) =>
    bandEnergyDb({ sampleRate, channels: [response] }, hz),
  );
  for (const programme of programmes) {
    const files = filesOf(programme);
    const channels = programme.recording?.channels.map((dry) => convolve(dry, response)) ?? [
      response,
    ];
    const audio = { sampleRate, channels };
    const level = measureLevel(audio);
    if (!(level.peak > 0 && level.peak < Infinity)) {
      throw new InputError(
        `${files.file} would be silent or without bound. Check its network and its T60.`,
      );
    }
    yield { ...heard, ...files, audio, level, bandEnergiesDb };
  }
}

function* sectionStimuli(
  { recipe, lineups, sections }: StudyDesign,
  section: SectionDesign,
  outcomeOf: OutcomeOf,
) {
  const { sampleRate, seed } = recipe;
  const { decay, samples, early } = section;
  for (const role of referenceRoles) {
    const whole =
      early?.response ?? referenceResponse(decay, samples, sampleRate, createRandom(seed, role));
    const heard = { response: framed(whole, section, sampleRate), warnings: [] };
    yield* stimuliOf(heard, section, sampleRate, (programme) => ({
      file: referenceFile(programme, role),
    }));
  }

  // The anchor, and a ready-made network or response, may stand on several pages.
  const done = new Map<object, HeardResponse>();
  function once<Key extends object>(
    key: Key,
    respond: (key: Key, section: SectionDesign, sampleRate: number) => HeardResponse,
  ) {
    const heard = done.get(key) ?? respond(key, section, sampleRate);
    done.set(key, heard);
    return heard;
  }
  function responseOf(source: ConditionOrigin): HeardResponse {
    if (source.kind === 'schroeder') return once(source.delays, anchorResponse);
    if (source.kind === 'response')
      return once(source.bySection[sections.indexOf(section)], givenResponse);
    return once(networkOf(source, outcomeOf), networkResponse);
  }

  for (const lineup of lineups) {
    for (const entry of lineup.entries) {
      yield* stimuliOf(responseOf(entry.source), section, sampleRate, (programme) => ({
        file: stimulusFile(programme, lineup, entry),
        referenceFile: referenceFile(programme, 'reference'),
      }));
    }
  }
}

/** Renders the study's audio, one file at a time. */
export function* renderStimuli(design: StudyDesign, outcomeOf: OutcomeOf): Generator<Stimulus> {
  for (const section of design.sections) yield* sectionStimuli(design, section, outcomeOf);
}
