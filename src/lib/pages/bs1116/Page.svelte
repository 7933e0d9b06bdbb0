<script module lang="ts">
  import { sentenceAbout, missingVolume, missingPlays } from '../shared/missing.ts';
  import type { PageState } from '../shared/page-state.svelte.ts';
  import type { Settings } from './definition.ts';

  type State = PageState<Settings, (number | null)[]>;

  /** BS.1116 calls the open reference A. */
  const letters = ['B', 'C'];

  export const blankAnswer = () => [null, null];

  export function missing(page: State): string[] {
    const unrated = sentenceAbout(
      page.texts.mustRate,
      letters,
      (slot) => page.answer[slot] === null,
    );
    return [...missingPlays(page, letters), ...unrated, ...missingVolume(page)];
  }
</script>

<script lang="ts">
  import RatingPanel from '../shared/RatingPanel.svelte';
  import { impairmentScale } from './scale.ts';

  const { page }: { page: State } = $props();
  const { view, texts } = $derived(page);
</script>

<RatingPanel
  {page}
  scale={impairmentScale(view.settings, texts)}
  labels={letters}
  referenceLabel="A ({texts.reference})"
/>
