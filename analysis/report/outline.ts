import { seriesColor } from '../figures/palette.ts';
import type { Results } from '../results/results.ts';
import { onScale, scaleViews, titled } from './by-scale.ts';
import type { Content, ReportSection } from './content.ts';
import { methodsParagraphs } from './prose/methods.ts';
import { metricFindings } from './prose/metric-findings.ts';
import { mushraFindings } from './prose/mushra-findings.ts';
import { otherFindings } from './prose/other-findings.ts';
import { preferenceFindings } from './prose/preferences.ts';
import { answersSection } from './sections/answers.ts';
import { conclusionsSection, headlineFigures } from './sections/conclusions.ts';
import { differenceGradesSection } from './sections/difference-grades.ts';
import { differencesSection } from './sections/differences.ts';
import { likertSections } from './sections/likert.ts';
import { metricsSection } from './sections/metrics.ts';
import { overallTestsSection } from './sections/overall-tests.ts';
import { pairedComparisonsSection } from './sections/paired-comparisons.ts';
import { preferencesSection } from './sections/preferences.ts';
import { ranksSection } from './sections/ranks.ts';
import { meansSection, ratingsSection } from './sections/ratings.ts';
import { screeningSection } from './sections/screening.ts';
import { vocabularyOf, type Vocabulary } from './vocabulary.ts';

function findingsSection(results: Results, words: Vocabulary): ReportSection {
  const simulated = results.simulated
    ? ['This report includes simulated ratings, which say nothing about how anything sounds.']
    : [];
  const views = scaleViews(results);
  const ofRatings = views.flatMap((view) =>
    mushraFindings(view.results, view.words).map((text) => titled(view, text)),
  );
  const others = [otherFindings, preferenceFindings].flatMap((findings) =>
    findings(results, words),
  );
  const ofMetrics = metricFindings(results, words).map((text) => titled(views[0], text));
  return {
    heading: 'Findings',
    content: [
      ...[...simulated, ...results.warnings].map((warning) => ({ warning })),
      { list: [...ofRatings, ...others, ...ofMetrics] },
      ...views.flatMap((view) => onScale(view, headlineFigures(view.results, view.words))),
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

type MakeSection = (results: Results, words: Vocabulary) => ReportSection;

/** These come once for each scale of ratings. */
const ratingSections: readonly MakeSection[] = [
  conclusionsSection,
  ratingsSection,
  meansSection,
  metricsSection,
  differencesSection,
  overallTestsSection,
];

const laterSections = [
  screeningSection,
  differenceGradesSection,
  pairedComparisonsSection,
  preferencesSection,
  ranksSection,
  likertSections,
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
  const ofRatings = scaleViews(results).flatMap((view) =>
    ratingSections
      .map((section) => section(view.results, view.words))
      .map(({ heading, content }) => ({
        heading: titled(view, heading),
        content: onScale(view, content),
      })),
  );
  const later = laterSections.flatMap((section) => section(results, words));
  return [findingsSection(results, words), ...ofRatings, ...later]
    .filter(({ content }) => content.length > 0)
    .map(({ heading, content }) => ({
      heading,
      content: results.simulated ? content.map(markedSimulated) : content,
    }));
}
