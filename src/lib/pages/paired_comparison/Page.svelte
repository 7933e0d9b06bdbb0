<script module lang="ts">
  export { blankAnswer, missing } from '../shared/PairPage.svelte';
</script>

<script lang="ts">
  import PairPage, { type State } from '../shared/PairPage.svelte';
  import type { Settings } from './definition.ts';

  const { page }: { page: State<Settings> } = $props();
  const { view, texts } = $derived(page);
</script>

<PairPage {page} question={texts.whichIsReference} undecidedLabel={view.settings.undecidedLabel} />
