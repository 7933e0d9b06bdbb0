<script module lang="ts">
  export { blankAnswer, missing } from '../questionnaire/Page.svelte';
</script>

<script lang="ts">
  import { fill } from '../../texts/fill.ts';
  import Questionnaire, { type State } from '../questionnaire/Page.svelte';

  const { page }: { page: State } = $props();
  const { view, texts } = $derived(page);
</script>

{#if !view.content && view.settings.questions.length === 0 && view.page === view.pages}
  <p>{fill(texts.finishHint, { finish: texts.finish })}</p>
{/if}
<Questionnaire {page} />
