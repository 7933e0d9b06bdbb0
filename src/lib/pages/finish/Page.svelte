<script module lang="ts">
  export { blankAnswer, missing } from '../questionnaire/Page.svelte';
</script>

<script lang="ts">
  import Questionnaire, { type Page } from '../questionnaire/Page.svelte';

  const { page }: { page: Page } = $props();
</script>

<Questionnaire {page} />
