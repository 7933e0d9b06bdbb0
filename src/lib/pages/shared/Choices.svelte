<script lang="ts">
  import type { Snippet } from 'svelte';

  const {
    label,
    labelledBy,
    children,
  }: { label?: string; labelledBy?: string; children: Snippet } = $props();
</script>

<div role="radiogroup" aria-label={label} aria-labelledby={labelledBy}>
  {@render children()}
</div>

<style>
  div {
    display: flex;
    flex-wrap: wrap;
    gap: 0.5rem;
  }
</style>
