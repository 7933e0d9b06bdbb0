<script lang="ts">
  import { page } from '$app/state';
</script>

<svelte:head><title>{page.error?.message}</title></svelte:head>

<main class="narrow">
  <h1>{page.error?.message}</h1>
</main>
