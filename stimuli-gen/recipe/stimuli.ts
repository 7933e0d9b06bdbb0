import { InputError } from '../input-error.ts';
import { isBandDecay } from '../reverb/decay.ts';
import type { OnThread } from '../thread-pool.ts';
import type { Programme, SectionDesign, StudyDesign } from './design.ts';
import { referenceFile, stimulusFile } from './layout.ts';
import type { ConditionOrigin } from './lineups.ts';
import { networkOf, type OutcomeOf } from './networks.ts';
import {
  renderResponse,
  type MeasuredResponse,
  type ResponseSource,
  type Sound,
} from './render-response.ts';

/** One audio file of the study, before its loudness is matched. */
export interface Stimulus extends MeasuredResponse, Sound {
  readonly file: string;
  /** The open reference whose band levels it should have, and whether its section is equalised. */
  readonly levelsLike?: { readonly file: string; readonly isEqualised: boolean };
}

const referenceRoles = ['reference', 'hidden-reference'] as const;

/** A response on each programme of its section. `filesOf` names the files. */
function stimuliOf(
  { sounds, ...measured }: ReturnType<typeof renderResponse>,
  { programmes }: SectionDesign,
  filesOf: (programme: Programme) => Pick<Stimulus, 'file' | 'levelsLike'>,
): Stimulus[] {
  return sounds.map((sound, index) => {
    const files = filesOf(programmes[index]);
    if (!(sound.level.peak > 0 && sound.level.peak < Infinity)) {
      throw new InputError(
        `${files.file} would be silent or without bound. Check its network and its T60.`,
      );
    }
    return { ...measured, ...files, ...sound };
  });
}

async function sectionStimuli(
  { recipe: { sampleRate, seed }, lineups, sections }: StudyDesign,
  section: SectionDesign,
  outcomeOf: OutcomeOf,
  onThread: OnThread,
): Promise<Stimulus[]> {
  const render = (source: ResponseSource) =>
    onThread('recipe/render-response.js', renderResponse, { source, section, sampleRate });

  // The anchor, and a ready-made network or response, may stand on several pages.
  const started = new Map<object, ReturnType<typeof render>>();
  function once(source: Exclude<ResponseSource, { role: string }>) {
    const [key] = Object.values(source);
    const rendered = started.get(key) ?? render(source);
    started.set(key, rendered);
    return rendered;
  }
  function responseOf(origin: ConditionOrigin) {
    if (origin.kind === 'schroeder') return once({ anchorDelays: origin.delays });
    if (origin.kind === 'response')
      return once({ given: origin.bySection[sections.indexOf(section)] });
    return once({ network: networkOf(origin, outcomeOf) });
  }

  const references = referenceRoles.map(async (role) =>
    stimuliOf(await render({ role, seed }), section, (programme) => ({
      file: referenceFile(programme, role),
    })),
  );
  const isEqualised = isBandDecay(section.decay);
  const conditions = lineups.flatMap((lineup) =>
    lineup.entries.map(async (entry) =>
      stimuliOf(await responseOf(entry.source), section, (programme) => ({
        file: stimulusFile(programme, lineup, entry),
        // Left alone, the anchor has a strongly uneven spectrum, and is meant to.
        levelsLike:
          isEqualised || entry.source.kind !== 'schroeder'
            ? { file: referenceFile(programme, 'reference'), isEqualised }
            : undefined,
      })),
    ),
  );
  return (await Promise.all([...references, ...conditions])).flat();
}

/** Renders the study's audio. The files come in the recipe's order, whichever is finished first. */
export async function renderStimuli(
  design: StudyDesign,
  outcomeOf: OutcomeOf,
  onThread: OnThread,
): Promise<Stimulus[]> {
  // Filters make a response slow. Those go first, so that no thread is left with one at the end.
  const slowness = ({ decay }: SectionDesign) => Number(isBandDecay(decay));
  const order = design.sections.toSorted((a, b) => slowness(b) - slowness(a));
  const rendered = await Promise.all(
    order.map((section) => sectionStimuli(design, section, outcomeOf, onThread)),
  );
  return design.sections.flatMap((section) => rendered[order.indexOf(section)]);
}
