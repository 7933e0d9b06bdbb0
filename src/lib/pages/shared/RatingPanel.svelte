<script lang="ts">
  import { fill } from '../../texts/fill.ts';
  import type { PageState } from './page-state.svelte.ts';
  import PlayButton from './PlayButton.svelte';
  import { stepped, type SliderScale } from './scale.ts';
  import ScaleLabels from './ScaleLabels.svelte';
  import Shortcuts from './Shortcuts.svelte';
  import Slider from './Slider.svelte';
  import Transport from './Transport.svelte';

  interface Props {
    page: PageState<unknown, (number | null)[]>;
    scale: SliderScale;
    labels: readonly string[];
    referenceLabel: string;
  }

  const { page, scale, labels, referenceLabel }: Props = $props();
  const { playback, texts } = $derived(page);

  const labelWidthPx = 176;
  const columnWidthPx = $derived(Math.max(...labels.map(({ length }) => 50 + 10 * length)));
  let widthPx = $state(Infinity);
  const vertical = $derived(widthPx >= labelWidthPx + columnWidthPx * labels.length);

  function nudge(steps: number) {
    const slot = playback.selectedSlot;
    if (slot !== null) page.answer[slot] = stepped(scale, page.answer[slot], steps);
  }
</script>

<div class="card">
  <Transport {page} />
  <div
    bind:clientWidth={widthPx}
    class={vertical ? 'columns' : 'rows'}
    style:--label-width="{labelWidthPx}px"
    style:--button-width="{columnWidthPx}px"
    style:--count={labels.length}
  >
    <div class="reference"><PlayButton {playback} sound={0} label={referenceLabel} /></div>
    <div class="labels"><ScaleLabels {scale} {vertical} /></div>
    {#each labels as label, slot (slot)}
      {@const sound = playback.soundOf(slot)}
      {@const isHeard = playback.selectedSlot === slot}
      <div class="stimulus" class:heard={isHeard} style:--column={slot + 2}>
        <PlayButton {playback} {sound} {label} name={fill(texts.sound, { name: label })} />
        <Slider
          bind:value={page.answer[slot]}
          name={fill(texts.rating, { name: label })}
          unratedText={texts.unrated}
          enabled={isHeard}
          onreach={() => playback.player?.play(sound)}
          {scale}
          {vertical}
        />
        <output aria-live={isHeard ? 'polite' : 'off'}>
          {page.answer[slot]?.toFixed(scale.decimals) ?? '–'}
        </output>
      </div>
    {/each}
  </div>
</div>
<Shortcuts {page} {nudge} />

<style>
  .columns {
    display: grid;
    grid-template:
      3.5rem clamp(13rem, 100vh - 36rem, 20rem) 2rem / var(--label-width)
      repeat(var(--count), minmax(0, 1fr));
  }

  .columns .reference {
    align-self: center;
  }

  .columns .labels {
    z-index: 1;
    grid-area: 2 / 1 / 3 / -1;
    pointer-events: none;
  }

  .stimulus {
    display: grid;
    border-radius: 0.6rem;
  }

  .columns .stimulus {
    grid-area: 1 / var(--column) / -1;
    grid-template-rows: subgrid;
    place-items: center;
  }

  .columns .stimulus > :global(*) {
    z-index: 2;
  }

  .rows :is(.stimulus, .labels) {
    display: grid;
    grid-template-columns: min(var(--button-width), 40%) 1fr 2.25rem;
    align-items: center;
    gap: 0.25rem;
    padding: 0.2rem;
  }

  .rows .labels > :global(*) {
    grid-column: 2;
  }

  .heard {
    background: var(--wash);
  }

  output {
    font-weight: 600;
    white-space: nowrap;
    font-variant-numeric: tabular-nums;
    text-align: center;
  }
</style>
