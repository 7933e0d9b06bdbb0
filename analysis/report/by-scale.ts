// The parts of the report about ratings are made once for each scale, as if it were the only one.
import { sum } from 'd3';
import { scaleTitle } from '../design/scale.ts';
import type { Results } from '../results/results.ts';
import type { Content } from './content.ts';
import { vocabularyOf, type Vocabulary } from './vocabulary.ts';

interface ScaleName {
  /** Null for a study's only scale, unless that has an attribute. */
  readonly title: string | null;
  /** What follows the names of its files. */
  readonly suffix: string;
}

export interface ScaleView extends ScaleName {
  readonly results: Results;
  readonly words: Vocabulary;
}

export function scaleViews(whole: Results): ScaleView[] {
  const { otherScales, design } = whole;
  const ratingsAnalysed = whole.ratingsAnalysed - sum(otherScales, (one) => one.ratingsAnalysed);
  const views: Results[] = [
    { ...whole, ratingsAnalysed },
    ...otherScales.map(({ scale, trials, plannedGroups, ...own }) => ({
      ...whole,
      ...own,
      design: { ...design, scale, trials, plannedGroups },
      metrics: null,
    })),
  ];
  const scales = views.map((view) => view.design.scale);
  const isTitled = views.length > 1 || design.scale.attribute !== undefined;
  return views.map((results, at) => ({
    results,
    words: vocabularyOf(results),
    title: isTitled ? scaleTitle(scales[at], scales) : null,
    suffix: at === 0 ? '' : `-scale-${at + 1}`,
  }));
}

export function titled({ title }: ScaleName, text: string): string {
  return title === null ? text : `${title}: ${text}`;
}

/** Figures and tables travel without the report, so each names its scale. */
export function onScale(view: ScaleName, contents: readonly Content[]): Content[] {
  const { title, suffix } = view;
  return contents.map((content) => {
    if (title === null || !('caption' in content)) return content;
    const named = {
      ...content,
      name: content.name + suffix,
      caption: titled(view, content.caption),
    };
    if (!('parts' in named)) return named;
    const parts = named.parts.map((part) => ({ ...part, keys: { rated: title, ...part.keys } }));
    return { ...named, parts };
  });
}
