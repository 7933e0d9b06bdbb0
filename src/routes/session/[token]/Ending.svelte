<script lang="ts">
  import { onMount } from 'svelte';
  import { resolve } from '$app/paths';
  import type { EndView } from '$lib/contract/protocol.ts';
  import Html from '$lib/pages/shared/Html.svelte';
  import type { Texts } from '$lib/texts/english.ts';

  const { view, texts, isPreview }: { view: EndView; texts: Texts; isPreview: boolean } = $props();

  const redirectAfterMs = 2000;

  let heading: HTMLElement;
  onMount(() => {
    heading.focus();
    // With something to copy or to read, the listener leaves by the link instead.
    const hasMore = view.completionCode || view.screenedOut || view.results.length > 0;
    if (!view.redirect || hasMore) return undefined;
    const timer = setTimeout(() => location.assign(view.redirect), redirectAfterMs);
    return () => clearTimeout(timer);
  });

  /** Takes this page out of the history, where a browser may keep it as it was shown. */
  function leave(event: MouseEvent) {
    event.preventDefault();
    location.replace(resolve('/'));
  }
</script>

<main class="narrow">
  <h1 bind:this={heading} tabindex="-1">{texts.thanks}</h1>
  {#if isPreview}<p>{texts.preview}</p>{/if}
  {#if view.screenedOut}
    <p>{texts.screenedOut}</p>
  {:else if !isPreview}
    <p>{texts.saved}</p>
  {/if}
  <Html html={view.message} />
  {#if view.completionCode}
    <p class="card">{texts.completionCode}<strong>{view.completionCode}</strong></p>
  {/if}
  {#if view.redirect}
    <p><a class="button primary" href={view.redirect} rel="external">{texts.redirect}</a></p>
  {:else if !view.completionCode && !isPreview}
    <p>
      <a class="button" href={resolve('/')} data-sveltekit-reload onclick={leave}>
        {texts.nextListener}
      </a>
    </p>
  {/if}
  {#if view.results.length > 0}
    <h2>{texts.results}</h2>
    <table>
      <thead>
        <tr>
          <th>{texts.resultTrial}</th>
          <th>{texts.resultCondition}</th>
          <th>{texts.resultAnswer}</th>
        </tr>
      </thead>
      <tbody>
        {#each view.results as row, index (index)}
          <tr><td>{row.trial}</td><td>{row.condition}</td><td>{row.answer}</td></tr>
        {/each}
      </tbody>
    </table>
  {/if}
</main>

<style>
  h1:focus-visible {
    outline: none;
  }

  strong {
    display: block;
    font:
      600 1.5rem ui-monospace,
      monospace;
    user-select: all;
  }

  table {
    width: 100%;
    font-size: 0.8125rem;
  }

  td {
    overflow-wrap: anywhere;
  }
</style>
