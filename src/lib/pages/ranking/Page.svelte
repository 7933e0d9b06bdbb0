<script module lang="ts">
  import { missingPlays, missingVolume } from '../shared/missing.ts';
  import type { PageState } from '../shared/page-state.svelte.ts';
  import type { Settings } from './definition.ts';

  type State = PageState<Settings, number[]>;

  export const blankAnswer = () => [];

  const isOneLeft = ({ answer, view }: State) => answer.length === view.labels.length - 1;

  export function missing(page: State): string[] {
    const { view, texts } = page;
    return [
      ...missingPlays(page, view.labels),
      ...(view.settings.forceRankAll && !isOneLeft(page) ? [texts.mustRankAll] : []),
      ...missingVolume(page),
    ];
  }
</script>

<script lang="ts">
  import { fill } from '../../texts/fill.ts';
  import PlayButton from '../shared/PlayButton.svelte';
  import Shortcuts from '../shared/Shortcuts.svelte';
  import Transport from '../shared/Transport.svelte';

  const { page }: { page: State } = $props();
  const { view, texts, playback } = $derived(page);
  const places = $derived(view.labels.length);

  /** Counted from the best, as people do. The results count from the worst, as webMUSHRA does. */
  function placeOf(slot: number): string {
    if (!page.answer.includes(slot) && !isOneLeft(page)) return '';
    const place = page.answer.includes(slot) ? places - page.answer.indexOf(slot) : 1;
    return fill(texts.place, { place, places });
  }

  function toggle(slot: number) {
    if (page.answer.includes(slot)) {
      page.answer = page.answer.filter((other) => other !== slot);
      return;
    }
    if (playback.isPlaying(slot)) playback.toggle(slot);
    page.answer.push(slot);
  }
</script>

<div class="card">
  <Transport {page} />
  <p>{view.settings.forceRankAll ? texts.rankAll : texts.rankSome}</p>
  <ul>
    {#each view.labels as label, slot (slot)}
      {@const name = fill(texts.sound, { name: label })}
      {@const isRemoved = page.answer.includes(slot)}
      {@const action = isRemoved ? texts.putBack : texts.remove}
      <li class:removed={isRemoved}>
        <PlayButton {playback} sound={slot} {label} {name} />
        <button
          type="button"
          aria-label="{action}: {name}"
          disabled={!isRemoved && (isOneLeft(page) || !playback.wasPlayed(slot))}
          onclick={() => toggle(slot)}
        >
          {action}
        </button>
        <output>{placeOf(slot)}</output>
      </li>
    {/each}
  </ul>
  {#if view.settings.showResetButton}
    <button type="button" onclick={() => (page.answer = [])}>{texts.putAllBack}</button>
  {/if}
</div>
<Shortcuts {page} />

<style>
  ul {
    display: grid;
    grid-template-columns: fit-content(40%) minmax(6.5rem, max-content) 1fr;
    gap: 0.25rem 0.6rem;
    max-width: 32rem;
    padding: 0;
  }

  li {
    display: grid;
    grid-column: 1 / -1;
    grid-template-columns: subgrid;
    align-items: center;
    padding: 0.25rem;
    border-radius: 0.6rem;
  }

  .removed {
    background: var(--wash);
  }
</style>
