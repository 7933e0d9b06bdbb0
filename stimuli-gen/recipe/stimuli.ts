import type { Audio } from '../audio/audio.ts';
import { convolve } from '../audio/convolve.ts';
import { measureLevel, type Level } from '../audio/loudness.ts';
import { InputError } from '../input-error.ts';
import { createRandom } from '../random.ts';
import type { SectionDesign, StudyDesign } from './design.ts';
import { referenceFile, stimulusFile } from './layout.ts';
import { networkOf, type OutcomeOf } from './networks.ts';
import { referenceResponse } from './references.ts';
import { anchorResponse, networkResponse, withFades } from './responses.ts';

/** One audio file of the study, before its loudness is matched. */
export interface Stimulus {
  readonly file: string;
  readonly audio: Audio;
  readonly level: Level;
  readonly warnings: readonly string[];
}

interface Rendered {
  readonly response: Float32Array;
  readonly warnings: readonly string[];
}

const referenceRoles = ['reference', 'hidden-reference'] as const;

export function countStimuli({ lineups, sections }: StudyDesign): number {
  const programmes = sections.flatMap((section) => section.programmes).length;
  return programmes * (referenceRoles.length + lineups.flatMap(({ entries }) => entries).length);
}

function stimulusOf(
  file: string,
  { response, warnings }: Rendered,
  sampleRate: number,
  recording?: Audio,
): Stimulus {
  const channels = recording?.channels.map((dry) => convolve(dry, response)) ?? [response];
  const audio = { sampleRate, channels };
  const level = measureLevel(audio);
  if (!(level.peak > 0 && level.peak < Infinity)) {
    throw new InputError(
      `${file} would be silent or without bound. Check its network and its T60.`,
    );
  }
  return { file, audio, level, warnings };
}

function* sectionStimuli(
  { recipe, lineups }: StudyDesign,
  section: SectionDesign,
  outcomeOf: OutcomeOf,
) {
  const { sampleRate, seed } = recipe;
  for (const role of referenceRoles) {
    const whole = referenceResponse(
      section.decay,
      section.samples,
      sampleRate,
      createRandom(seed, role),
    );
    const rendered = { response: withFades(whole, section, sampleRate), warnings: [] };
    for (const programme of section.programmes) {
      yield stimulusOf(referenceFile(programme, role), rendered, sampleRate, programme.recording);
    }
  }

  // The anchor, and a ready-made network, may stand on several pages.
  const done = new Map<object, Rendered>();
  for (const lineup of lineups) {
    for (const entry of lineup.entries) {
      const { source } = entry;
      const reverb = source.kind === 'schroeder' ? source.delays : networkOf(source, outcomeOf);
      const rendered =
        done.get(reverb) ??
        ('feedback' in reverb
          ? networkResponse(reverb, section)
          : anchorResponse(reverb, section, sampleRate));
      done.set(reverb, rendered);
      for (const programme of section.programmes) {
        yield stimulusOf(
          stimulusFile(programme, lineup, entry),
          rendered,
          sampleRate,
          programme.recording,
        );
      }
    }
  }
}

/** Renders the study's audio, one file at a time. */
export function* renderStimuli(design: StudyDesign, outcomeOf: OutcomeOf): Generator<Stimulus> {
  for (const section of design.sections) yield* sectionStimuli(design, section, outcomeOf);
}
