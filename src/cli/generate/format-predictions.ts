import { toCsv } from '../../../analysis/text/index.ts';
import {
  pageId,
  referenceFile,
  stimulusFile,
  type Stimulus,
  type StudyDesign,
} from '../../../stimuli-gen/recipe/index.ts';
import { say } from '../../lib/terminal.ts';

/** Every rated sound of every page but the training pages. */
function ratedSounds({ sections, lineups }: StudyDesign) {
  const programmes = sections.flatMap((section) => section.programmes);
  return programmes.flatMap((programme) =>
    lineups.flatMap((lineup) => {
      const trial = pageId(programme, lineup);
      return [
        { trial, condition: 'reference', file: referenceFile(programme, 'hidden-reference') },
        ...lineup.entries.map((entry) => ({
          trial,
          condition: entry.condition,
          file: stimulusFile(programme, lineup, entry),
        })),
      ];
    }),
  );
}

/** The text of metrics.csv. */
export function formatPredictions(design: StudyDesign, stimuli: readonly Stimulus[]): string {
  const sounds = ratedSounds(design);
  const predictions = new Map(stimuli.map(({ file, prediction }) => [file, prediction]));
  const beyond = sounds.filter(({ file }) => predictions.get(file)?.extrapolation.length);
  if (beyond.length > 0) {
    say(
      `${beyond.length} of ${sounds.length} predicted ratings extrapolate beyond the rated sounds.`,
    );
  }
  const rows = sounds.map(({ trial, condition, file }) => [
    trial,
    condition,
    predictions.get(file)?.predictedRating.toFixed(1),
  ]);
  return toCsv([['trial', 'condition', 'predicted_rating'], ...rows]);
}
