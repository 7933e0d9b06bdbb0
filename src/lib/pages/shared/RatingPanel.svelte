<script lang="ts">
  import type { Snippet } from 'svelte';
  import { fill } from '../../texts/fill.ts';
  import type { PageState } from './page-state.svelte.ts';
  import PlayButton from './PlayButton.svelte';
  import { decimalsOf, stepped, type SliderScale } from './scale.ts';
  import ScaleLabels from './ScaleLabels.svelte';
  import Shortcuts from './Shortcuts.svelte';
  import Slider from './Slider.svelte';
  import Transport from './Transport.svelte';

  interface Props {
    page: PageState<unknown, (number | null)[]>;
    scale: SliderScale;
    labels: readonly string[];
    referenceLabel: string;
    /** Where in the answer these sliders' values start. */
    offset?: number;
    /** Shown above the sliders. */
    children?: Snippet;
  }

  const { page, scale, labels, referenceLabel, offset = 0, children }: Props = $props();
  const { playback, texts } = $derived(page);

  const labelWidthPx = 176;
  const columnWidthPx = $derived(Math.max(...labels.map(({ length }) => 50 + 10 * length)));
  const neededPx = $derived(labelWidthPx + columnWidthPx * labels.length);
  let widthPx = $state(Infinity);
  const vertical = $derived(widthPx >= neededPx);

  function sliderName(name: string): string {
    const { attribute } = scale;
    return attribute
      ? fill(texts.attributeRating, { attribute, name })
      : fill(texts.rating, { name });
  }

  function nudge(steps: number) {
    const slot = playback.selectedSlot;
    if (slot === null) return;
    page.answer[offset + slot] = stepped(scale, page.answer[offset + slot], steps);
  }
</script>

<div class="card" style:--needed="{neededPx}px">
  <Transport {page} />
  {@render children?.()}
  <div
    bind:clientWidth={widthPx}
    class={vertical ? 'columns' : 'rows'}
    style:--label-width="{labelWidthPx}px"
    style:--button-width="{columnWidthPx}px"
    style:--count={labels.length}
  >
    <div class="head">
      <div class="reference"><PlayButton {playback} sound={0} label={referenceLabel} /></div>
      <div class="labels"><ScaleLabels {scale} {vertical} /></div>
    </div>
    {#each labels as label, slot (slot)}
      {@const sound = playback.soundOf(slot)}
      {@const isHeard = playback.selectedSlot === slot}
      <div class="stimulus" class:heard={isHeard} style:--column={slot + 2}>
        <PlayButton {playback} {sound} {label} name={fill(texts.sound, { name: label })} />
        <!-- A browser would clamp the next attribute's value to the last one's range. -->
        {#key offset}
          <Slider
            bind:value={page.answer[offset + slot]}
            name={sliderName(label)}
            unratedText={texts.unrated}
            enabled={isHeard}
            onreach={() => playback.player?.play(sound)}
            {scale}
            {vertical}
          />
        {/key}
        <output aria-live={isHeard ? 'polite' : 'off'}>
          {page.answer[offset + slot]?.toFixed(decimalsOf(scale)) ?? '–'}
        </output>
      </div>
    {/each}
  </div>
</div>
<Shortcuts {page} {nudge} />

<style>
  /* Many sliders may take more of a wide window than the text does, so that they stay upright. */
  .card {
    --width: clamp(100%, var(--needed) + 3rem, 100vw - 4rem);
    width: var(--width);
    margin-inline: calc((100% - var(--width)) / 2);
  }

  .columns .head {
    display: contents;
  }

  .rows .head {
    position: sticky;
    top: 0;
    z-index: 1;
    padding-top: 0.25rem;
    background: var(--surface);
  }

  /* The keyboard's focus must not come to lie under that. */
  .rows .stimulus :global(:is(button, input)) {
    scroll-margin-top: 7rem;
  }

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
