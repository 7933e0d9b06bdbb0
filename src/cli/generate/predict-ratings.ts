import { index } from 'd3';
import { toCsv } from '../../../analysis/text/index.ts';
import { predictStimuli } from '../../../stimuli-gen/measure/index.ts';
import {
  pageId,
  referenceFile,
  stimulusFile,
  type Stimulus,
  type StudyDesign,
} from '../../../stimuli-gen/recipe/index.ts';
import { say } from '../../lib/terminal.ts';

/** Every rated sound of every page but the training pages. */
function ratedSounds({ sections, lineups }: StudyDesign, stimuli: readonly Stimulus[]) {
  const byFile = index(stimuli, ({ file }) => file);
  const pages = sections.flatMap(({ programmes, decay }) =>
    programmes.flatMap((programme) => lineups.map((lineup) => ({ programme, lineup, decay }))),
  );
  return pages.flatMap(({ programme, lineup, decay }) => {
    const sound = (condition: string, file: string) => {
      const stimulus = byFile.get(file);
      if (!stimulus) throw new Error(`${file} was not rendered.`);
      const {
        response,
        audio: { sampleRate },
      } = stimulus;
      const isLossless = decay.t60 === Infinity;
      return { trial: pageId(programme, lineup), condition, response, sampleRate, isLossless };
    };
    return [
      sound('reference', referenceFile(programme, 'hidden-reference')),
      ...lineup.entries.map((entry) =>
        sound(entry.condition, stimulusFile(programme, lineup, entry)),
      ),
    ];
  });
}

/** The text of metrics.csv. A sound is judged by its impulse response, whatever is played through it. */
export async function predictRatings(
  design: StudyDesign,
  stimuli: readonly Stimulus[],
  jobs: number,
) {
  const sounds = ratedSounds(design, stimuli);
  // One response may stand on several pages.
  const distinct = [...new Map(sounds.map((sound) => [sound.response, sound])).values()];
  const results = await predictStimuli(distinct, jobs);
  const byResponse = new Map(distinct.map(({ response }, place) => [response, results[place]]));
  const beyond = sounds.filter(({ response }) => byResponse.get(response)?.extrapolation.length);
  if (beyond.length > 0) {
    say(
      `${beyond.length} of ${sounds.length} predicted ratings extrapolate beyond the rated sounds.`,
    );
  }
  const rows = sounds.map(({ trial, condition, response }) => [
    trial,
    condition,
    byResponse.get(response)?.predictedRating.toFixed(1),
  ]);
  return toCsv([['trial', 'condition', 'predicted_rating'], ...rows]);
}
