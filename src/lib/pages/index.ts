import { bs1116 } from './bs1116/definition.ts';
import { ccr } from './ccr/definition.ts';
import { consent } from './consent/definition.ts';
import { dcr } from './dcr/definition.ts';
import { finish } from './finish/definition.ts';
import { generic } from './generic/definition.ts';
import { headphoneCheck } from './headphone_check/definition.ts';
import { likertMultiStimulus } from './likert_multi_stimulus/definition.ts';
import { likertSingleStimulus } from './likert_single_stimulus/definition.ts';
import { mushra } from './mushra/definition.ts';
import type { PageType } from '../contract/page-type.ts';
import { pairedComparison } from './paired_comparison/definition.ts';
import { preference } from './preference/definition.ts';
import { questionnaire } from './questionnaire/definition.ts';
import { ranking } from './ranking/definition.ts';
import { volume } from './volume/definition.ts';

/** By the `type` in the study file, which is also the name of the page type's folder. */
export const pageTypes: ReadonlyMap<string, PageType> = new Map<string, PageType>([
  ['generic', generic],
  ['consent', consent],
  ['volume', volume],
  ['headphone_check', headphoneCheck],
  ['mushra', mushra],
  ['bs1116', bs1116],
  ['paired_comparison', pairedComparison],
  ['preference', preference],
  ['ranking', ranking],
  ['dcr', dcr],
  ['ccr', ccr],
  ['likert_single_stimulus', likertSingleStimulus],
  ['likert_multi_stimulus', likertMultiStimulus],
  ['questionnaire', questionnaire],
  ['finish', finish],
]);

export function pageTypeOf({ type }: { readonly type: string }): PageType {
  const pageType = pageTypes.get(type);
  if (!pageType) throw new Error(`There is no page type ${type}.`);
  return pageType;
}

export function isTrial(screen: { readonly type: string }): boolean {
  return pageTypeOf(screen).judging !== undefined;
}
