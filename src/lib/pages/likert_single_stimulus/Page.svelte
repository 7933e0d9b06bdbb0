<script module lang="ts">
  export { blankAnswer, missing } from '../shared/LikertPage.svelte';
</script>

<script lang="ts">
  import LikertPage, { type Page } from '../shared/LikertPage.svelte';

  const { page }: { page: Page } = $props();
</script>

<LikertPage {page} />
