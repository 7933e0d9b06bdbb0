<script module lang="ts">
  export { blankAnswer, missing } from '../questionnaire/Page.svelte';
</script>

<script lang="ts">
  import Questionnaire, { type State } from '../questionnaire/Page.svelte';

  const { page }: { page: State } = $props();
</script>

<Questionnaire {page} />
