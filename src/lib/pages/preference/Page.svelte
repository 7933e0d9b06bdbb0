<script module lang="ts">
  export { blankAnswer, missing } from '../shared/PairPage.svelte';
</script>

<script lang="ts">
  import PairPage, { type State } from '../shared/PairPage.svelte';
  import type { Settings } from './definition.ts';
  import { wordingOf } from './wording.ts';

  const { page }: { page: State<Settings> } = $props();
  const [question, undecidedLabel] = $derived(wordingOf(page.view.settings, page.texts));
</script>

<PairPage {page} {question} {undecidedLabel} />
