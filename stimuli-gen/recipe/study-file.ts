import { stringify } from 'yaml';
import type { Programme, SectionDesign, StudyDesign } from './design.ts';
import * as instructions from './instructions.ts';
import { pageId, referenceFile, stimulusFile } from './layout.ts';
import type { Lineup } from './lineups.ts';
import { slugsOf } from './slugs.ts';

const header = `# Made by colorless generate; generated.json records the recipe, the seeds and the version.
# Edit the texts as you need. Have the consent page say what your institution requires.
`;

function trainingId(section: SectionDesign): string {
  return `${section.id}-training`;
}

function mushraPage(name: string, section: SectionDesign, programme: Programme, lineup: Lineup) {
  return {
    type: 'mushra',
    id: pageId(programme, lineup),
    name,
    content: instructions.trial,
    reference: referenceFile(programme, 'reference'),
    hiddenReference: referenceFile(programme, 'hidden-reference'),
    stimuli: Object.fromEntries(
      lineup.entries.map((entry) => [entry.condition, stimulusFile(programme, lineup, entry)]),
    ),
    scaleLabels: instructions.similarityLabels,
    enableLooping: true,
    // A switch in the middle of a decay would play only the end of the other one.
    switchBack: section.decay.t60 !== Infinity && !programme.recording,
  };
}

function sectionPages({ recipe, lineups, sections }: StudyDesign, section: SectionDesign) {
  const { programmes } = section;
  const part = sections.indexOf(section) + 1;
  const introduction = instructions.introduction(section, programmes.length * lineups.length);
  const name = sections.length > 1 ? `Part ${part}: ${introduction.name}` : introduction.name;
  const training = {
    ...mushraPage(name, section, programmes[0], lineups[Math.floor((lineups.length - 1) / 2)]),
    id: trainingId(section),
    content: instructions.practice(part === 1),
    training: true,
    adjustVolume: part === 1,
  };
  const trials = programmes.flatMap((programme) =>
    lineups.map((lineup) => mushraPage(name, section, programme, lineup)),
  );
  return [
    { type: 'generic', id: `${section.id}-introduction`, name, content: introduction.content },
    ...(recipe.trainingPages ? [training] : []),
    ['random', ...trials],
  ];
}

/** The layout of the paper's Figure 8: a panel for each section, a group for each size. */
function analysisPlan({ recipe, lineups, sections }: StudyDesign) {
  const [{ entries }] = lineups;
  const anchor = entries.find(({ source }) => source.kind === 'schroeder');
  const groups = [...new Set(lineups.map(({ group }) => group))];
  return {
    reference: 'reference',
    ...(anchor && { anchors: { low: anchor.condition } }),
    ...(recipe.trainingPages && { training: sections.map(trainingId) }),
    labels: Object.fromEntries([
      ['reference', 'Reference'],
      ...entries.map(({ condition }) => [condition, condition]),
    ]),
    groups: sections
      .flatMap(({ programmes }) => programmes)
      .flatMap((programme) =>
        groups.map((name) => ({
          panel: programme.title,
          name,
          trials: lineups
            .filter(({ group }) => group === name)
            .map((lineup) => pageId(programme, lineup)),
        })),
      ),
  };
}

/** The text of study.yaml. Listeners set the volume by `volumeFile`. */
export function formatStudy(design: StudyDesign, volumeFile: string): string {
  const { title, trainingPages } = design.recipe;
  const welcome = instructions.welcome(design.sections.length, trainingPages);
  const pages = [
    { type: 'generic', id: 'welcome', name: 'Welcome', content: welcome },
    {
      type: 'consent',
      id: 'consent',
      name: 'Your consent',
      content: instructions.consent,
      mustConsent: true,
    },
    {
      type: 'volume',
      id: 'volume',
      name: 'Set the volume',
      content: instructions.volume(trainingPages),
      stimulus: volumeFile,
    },
    ...design.sections.flatMap((section) => sectionPages(design, section)),
    {
      type: 'questionnaire',
      id: 'about-you',
      name: 'About you',
      questionnaire: instructions.questions,
    },
    { type: 'finish', id: 'finish', name: 'Almost done', content: instructions.finish },
  ];
  const study = {
    format: 'colorless-study',
    version: 1,
    testname: title,
    testId: slugsOf([title], 'study')[0],
    pages,
    analysis: analysisPlan(design),
  };
  return header + stringify(study, { aliasDuplicateObjects: false, lineWidth: 0 });
}
