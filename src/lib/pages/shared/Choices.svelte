<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    label?: string;
    labelledBy?: string;
    /** One under the other, instead of side by side. */
    stacked?: boolean;
    /** Whether several may be ticked. */
    multiple?: boolean;
    children: Snippet;
  }

  const { label, labelledBy, stacked, multiple, children }: Props = $props();
</script>

<div
  class:stacked
  role={multiple ? 'group' : 'radiogroup'}
  aria-label={label}
  aria-labelledby={labelledBy}
>
  {@render children()}
</div>

<style>
  div {
    display: flex;
    flex-wrap: wrap;
    gap: 0.5rem;
  }

  .stacked {
    flex-direction: column;
    max-width: 24rem;
  }
</style>
