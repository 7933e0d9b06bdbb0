<script module lang="ts">
  import { naming, silenced, unheard } from '../shared/missing.ts';
  import type { PageState } from '../shared/page-state.svelte.ts';
  import type { Settings } from './definition.ts';

  type Page = PageState<Settings, (number | null)[]>;

  /** BS.1116 calls the open reference A. */
  const letters = ['B', 'C'];

  export const blankAnswer = () => [null, null];

  export function missing(page: Page): string[] {
    const unrated = naming(page.texts.mustRate, letters, (slot) => page.answer[slot] === null);
    return [...unheard(page, letters), ...unrated, ...silenced(page)];
  }
</script>

<script lang="ts">
  import RatingPanel from '../shared/RatingPanel.svelte';

  const { page }: { page: Page } = $props();
  const { view, texts } = $derived(page);
  const labels = $derived(
    view.settings.scaleLabels ?? [
      texts.veryAnnoying,
      texts.annoying,
      texts.slightlyAnnoying,
      texts.perceptible,
      texts.imperceptible,
    ],
  );
</script>

<RatingPanel
  {page}
  scale={{ min: 1, max: 5, decimals: 1, labels, labelled: 'marks' }}
  labels={letters}
  referenceLabel="A ({texts.reference})"
/>
