<script module lang="ts">
  export { blankAnswer, missing } from '../shared/LikertPage.svelte';
</script>

<script lang="ts">
  import LikertPage, { type State } from '../shared/LikertPage.svelte';

  const { page }: { page: State } = $props();
</script>

<LikertPage {page} />
