import { seriesColor } from '../figures/palette.ts';
import type { Results } from '../results/results.ts';
import type { Content, ReportSection } from './content.ts';
import { methodsParagraphs } from './prose/methods.ts';
import { metricFindings } from './prose/metric-findings.ts';
import { mushraFindings } from './prose/mushra-findings.ts';
import { otherFindings } from './prose/other-findings.ts';
import { answersSection } from './sections/answers.ts';
import { conclusionsSection, headlineFigures } from './sections/conclusions.ts';
import { differenceGradesSection } from './sections/difference-grades.ts';
import { differencesSection } from './sections/differences.ts';
import { likertSection } from './sections/likert.ts';
import { metricsSection } from './sections/metrics.ts';
import { overallTestsSection } from './sections/overall-tests.ts';
import { pairedComparisonsSection } from './sections/paired-comparisons.ts';
import { meansSection, ratingsSection } from './sections/ratings.ts';
import { screeningSection } from './sections/screening.ts';
import { vocabularyOf, type Vocabulary } from './vocabulary.ts';

function findingsSection(results: Results, words: Vocabulary): ReportSection {
  const simulated = results.simulated
    ? ['This report includes simulated ratings, which say nothing about how anything sounds.']
    : [];
  return {
    heading: 'Findings',
    content: [
      ...[...simulated, ...results.warnings].map((warning) => ({ warning })),
      {
        list: [mushraFindings, otherFindings, metricFindings].flatMap((findings) =>
          findings(results, words),
        ),
      },
      ...headlineFigures(results, words),
    ],
  };
}

function methodsSection(results: Results, words: Vocabulary): ReportSection {
  return {
    heading: 'Methods',
    content: methodsParagraphs(results, words).map((text) => ({ text })),
  };
}

function notesSection({ notes, groups, settings }: Results): ReportSection {
  const countsRepeatedly =
    !settings.averageWithinListeners && groups.some(({ trials }) => trials.length > 1);
  const pooling =
    'Pooling trials counts each listener once for each trial, which makes the Wilcoxon and permutation tests and the notches more certain than the size of the panel warrants. The findings and conclusions are not affected. "averageWithinListeners: true" in the plan gives each listener one value there too.';
  const list = countsRepeatedly ? [...notes, pooling] : notes;
  return { heading: 'What was inferred and left out', content: list.length > 0 ? [{ list }] : [] };
}

const sections: readonly ((results: Results, words: Vocabulary) => ReportSection)[] = [
  findingsSection,
  conclusionsSection,
  ratingsSection,
  meansSection,
  metricsSection,
  differencesSection,
  overallTestsSection,
  screeningSection,
  differenceGradesSection,
  pairedComparisonsSection,
  likertSection,
  answersSection,
  methodsSection,
  notesSection,
];

/** Figures and tables travel without the report, so each says for itself that it is simulated. */
function markedSimulated(content: Content): Content {
  if (!('caption' in content)) return content;
  const caption = `Simulated ratings. ${content.caption}`;
  if ('parts' in content) {
    const parts = content.parts.map((part) => ({
      ...part,
      keys: { data: 'simulated', ...part.keys },
    }));
    return { ...content, caption, parts };
  }
  const { width, height, shapes } = content.drawing;
  const stamp = {
    text: 'Simulated ratings',
    x: width - 6,
    y: height + 10,
    size: 13,
    anchor: 'end',
    bold: true,
    fill: seriesColor(1),
  } as const;
  return {
    ...content,
    caption,
    drawing: { ...content.drawing, height: height + 16, shapes: [...shapes, stamp] },
  };
}

/** Everything in the report, in its order. */
export function outlineOf(results: Results): ReportSection[] {
  const words = vocabularyOf(results);
  return sections
    .map((section) => section(results, words))
    .filter(({ content }) => content.length > 0)
    .map(({ heading, content }) => ({
      heading,
      content: results.simulated ? content.map(markedSimulated) : content,
    }));
}
