import { tickSize } from './axes.ts';
import { widestName } from './category-labels.ts';
import { legend, swatch } from './legend.ts';
import { tint } from './palette.ts';
import { textWidth } from './text.ts';

/** A condition as figures show it. All marks of one condition share one such object. */
export interface Shown {
  readonly label: string;
  readonly color: string;
}

/**
 * How one figure names its conditions: in full beside the data, or, when a name is too long for
 * that, by numbers and a key. Colour alone would fail in print and with many conditions.
 */
export function conditionKey(conditions: Iterable<Shown>, left: number) {
  const all = [...new Set(conditions)];
  const numbered = all.some(({ label }) => textWidth(label, tickSize) > widestName);
  const entries = all.map(({ label, color }, index) => ({
    text: `${index + 1}: ${label}`,
    sample: swatch(tint(color, 0.45), color),
  }));
  return {
    ...legend(numbered ? entries : [], left, 4),
    numbered,
    nameOf: (condition: Shown) => (numbered ? String(all.indexOf(condition) + 1) : condition.label),
  };
}
