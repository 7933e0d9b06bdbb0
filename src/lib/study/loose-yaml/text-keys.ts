import type { YamlPath } from '../../files/yaml-value.ts';

const proseKeys = new Set(['content', 'popupContent', 'name', 'testname', 'label', 'unforced']);
const nameKeys = new Set(['id', 'testId', 'value', 'completionCode']);

/** Whether the value is for listeners to read, and so may be HTML or run over several lines. */
export function holdsProse(key: string | undefined, parentKey: string | undefined): boolean {
  if (key === undefined || parentKey === 'stimuli') return false;
  return parentKey === 'texts' || proseKeys.has(key);
}

/** Whether the value is text even where it looks like a number, as `01` and `1.10` do. */
export function holdsText(path: YamlPath): boolean {
  const [key, parentKey] = [String(path.at(-1)), String(path.at(-2))];
  return parentKey === 'scaleLabels' || nameKeys.has(key) || holdsProse(key, parentKey);
}
