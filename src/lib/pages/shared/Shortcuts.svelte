<script lang="ts">
  import type { PageState } from './page-state.svelte.ts';
  import { handleShortcut, type Nudge } from './shortcuts.ts';

  const { page, nudge }: { page: PageState; nudge?: Nudge } = $props();
  const { view, texts, playback } = $derived(page);

  const count = $derived(Math.min(9, view.labels.length));
  const hasLoop = $derived(playback.settings.looping && page.hasTimeline);
  const rows = $derived(
    [
      view.hasReference && ['0  r', texts.keyReference],
      [count > 1 ? `1 – ${count}` : '1', texts.keySound],
      count > 1 && ['←  →  h  l', texts.keyNeighbour],
      [texts.spaceKey, texts.keyPause],
      [texts.backspaceKey, texts.keyStop],
      nudge && ['↑  ↓  j  k', texts.keyRate],
      nudge && [`J  K  ${texts.pageKeys}`, texts.keyRateMore],
      nudge && [texts.endKeys, texts.keyRateEnds],
      hasLoop && ['a  b', texts.keyLoop],
      hasLoop && ['A  B', texts.keyLoopReset],
    ].filter((row) => Array.isArray(row)),
  );

  let help: HTMLElement;
  function onkeydown(event: KeyboardEvent) {
    // The page is inert while it is being saved, but the window still gets keys.
    if (!help.closest('[inert]')) handleShortcut(event, page, nudge);
  }
</script>

<svelte:window {onkeydown} />

<details bind:this={help}>
  <summary>{texts.keys}</summary>
  <dl>
    {#each rows as [keys, effect] (keys)}
      <dt><kbd>{keys}</kbd></dt>
      <dd>{effect}</dd>
    {/each}
  </dl>
</details>

<style>
  dl {
    display: grid;
    grid-template-columns: max-content 1fr;
    gap: 0.2rem 1rem;
    margin: 0.25rem 0 0.75rem;
    font-size: 0.875rem;
  }

  dd {
    margin: 0;
  }

  kbd {
    white-space: pre;
  }

  @media (hover: none) and (width < 36rem) {
    details {
      display: none;
    }
  }
</style>
