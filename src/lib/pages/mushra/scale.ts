import type { Texts } from '../../texts/english.ts';
import type { SliderRange, SliderScale } from '../shared/scale.ts';

/** A scale as the study file gives it. */
export interface PlannedScale extends SliderRange {
  /** What is rated, on a page with attributes. */
  readonly attribute?: string;
  /** Sanitised HTML that explains the attribute. */
  readonly description?: string;
  readonly labels: readonly string[] | null;
}

export interface ScaleSettings {
  readonly scaleLabels: readonly string[] | null;
  readonly requireTopScore: boolean;
  /** Absent on a page with the standard scale alone. */
  readonly scales?: readonly PlannedScale[];
}

export const standardRange = { min: 0, max: 100, step: 1 };

export function plannedScales({ scales, scaleLabels }: ScaleSettings): readonly PlannedScale[] {
  return scales ?? [{ ...standardRange, labels: scaleLabels }];
}

/** Whether one sound must get the highest score on this scale. */
export function needsTop({ requireTopScore }: ScaleSettings, { centre }: SliderRange): boolean {
  return requireTopScore && centre === undefined;
}

function usualLabels({ centre, attribute }: PlannedScale, texts: Texts): string[] {
  if (centre !== undefined) return [texts.muchLess, texts.likeReference, texts.muchMore];
  if (attribute !== undefined) return [texts.low, texts.high];
  return [texts.bad, texts.poor, texts.fair, texts.good, texts.excellent];
}

export function sliderScales(settings: ScaleSettings, texts: Texts): SliderScale[] {
  return plannedScales(settings).map((planned) => {
    const { min, max, step, centre, attribute } = planned;
    const labels = planned.labels ?? usualLabels(planned, texts);
    const isQuality = centre === undefined && attribute === undefined;
    const labelsEachStep = labels.length === Math.round((max - min) / step) + 1;
    return {
      min,
      max,
      step,
      centre,
      attribute,
      labels,
      labelled: isQuality && !labelsEachStep ? 'bands' : 'marks',
      // The reference need not be the warmest or the widest sound, unless the study says so.
      unscreened: isQuality || needsTop(settings, planned) ? undefined : true,
    };
  });
}
