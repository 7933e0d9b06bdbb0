<script module lang="ts">
  import type { StepView } from '../../listener/protocol.ts';
  import { naming, silenced, unheard } from '../shared/missing.ts';
  import type { PageState } from '../shared/page-state.svelte.ts';
  import type { Settings } from './definition.ts';

  type Page = PageState<Settings, (number | null)[]>;

  export const blankAnswer = ({ labels }: StepView) => labels.map(() => null);

  export function missing(page: Page): string[] {
    const { view, answer, texts } = page;
    const unrated = naming(texts.mustRate, view.labels, (slot) => answer[slot] === null);
    const lacksTop = view.settings.requireTopScore && unrated.length === 0 && !answer.includes(100);
    return [
      ...unheard(page, view.labels),
      ...unrated,
      ...(lacksTop ? [texts.mustGiveTop] : []),
      ...silenced(page),
    ];
  }
</script>

<script lang="ts">
  import RatingPanel from '../shared/RatingPanel.svelte';

  const { page }: { page: Page } = $props();
  const { view, texts } = $derived(page);
  const labels = $derived(
    view.settings.scaleLabels ?? [texts.bad, texts.poor, texts.fair, texts.good, texts.excellent],
  );
</script>

<RatingPanel
  {page}
  scale={{ min: 0, max: 100, decimals: 0, labels, labelled: 'bands' }}
  labels={view.labels}
  referenceLabel={texts.reference}
/>
