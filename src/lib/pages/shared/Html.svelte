<script lang="ts">
  /** Only for HTML that the study's loader has sanitised. */
  const { html, inline = false }: { html: string; inline?: boolean } = $props();
</script>

{#if html}
  <svelte:element this={inline ? 'span' : 'div'} class="content" class:block={!inline}>
    <!-- eslint-disable-next-line svelte/no-at-html-tags -->
    {@html html}
  </svelte:element>
{/if}

<style>
  .block {
    /* A study's inline styles cannot then put anything over the controls. */
    contain: layout;
    margin: 0.5rem 0;
  }

  .content :global(:is(img, video, audio, table)) {
    max-width: 100%;
  }

  .content :global(img) {
    object-fit: contain;
  }

  .content :global(:is(p, ul, ol)) {
    margin-block: 0.5rem;
  }
</style>
