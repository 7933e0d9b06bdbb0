<script lang="ts">
  import { bandCount, type SliderScale } from './scale.ts';

  const { scale, vertical }: { scale: SliderScale; vertical: boolean } = $props();

  const bands = $derived(bandCount(scale));
  const shift = $derived(scale.labelled === 'bands' ? 0.5 : 0);
  const marks = $derived(Array.from({ length: bands + 1 }, (_, index) => index / bands));
</script>

<div class="scale" class:vertical style:--bands={bands}>
  {#each scale.labels as label, index (index)}
    <span class="label" style:--at={(index + shift) / bands}>{label}</span>
  {/each}
  {#each vertical ? marks : [] as share (share)}
    <span class="mark" style:--at={share} aria-hidden="true">
      {Math.round(scale.min + share * (scale.max - scale.min))}
    </span>
  {/each}
</div>

<style>
  /* Inset by half a thumb, as the sliders' tracks are. */
  .scale {
    display: grid;
    align-items: end;
    margin: 0 13px;
    font-size: 0.75rem;
    line-height: 1.15;
    text-align: center;
  }

  /* On a phone there is little room, so neighbours take turns on two lines. */
  .label {
    grid-area: 1 / 1;
    width: calc(200% / var(--bands));
    margin-left: calc(100% * var(--at) - 100% / var(--bands));
  }

  .label:nth-child(odd) {
    grid-row: 2;
  }

  @media (width >= 48rem) {
    .label:nth-child(even) {
      grid-row: 2;
    }

    .label {
      padding-inline: calc(50% / var(--bands));
      font-size: 0.9375rem;
    }
  }

  .vertical {
    position: relative;
    display: block;
    height: calc(100% - 26px);
    margin: 13px 0;
    font-size: 0.9375rem;
    text-align: start;
    pointer-events: none;
  }

  .vertical > span {
    position: absolute;
    bottom: calc(100% * var(--at));
    translate: 0 50%;
  }

  .vertical .label {
    width: calc(var(--label-width) - 2.5rem);
    margin: 0;
    padding: 0;
  }

  .mark {
    display: flex;
    align-items: center;
    inset-inline: calc(var(--label-width) - 2.25rem) 0;
    color: var(--muted);
    font-size: 0.75rem;
  }

  .mark::after {
    content: '';
    position: absolute;
    inset-inline: 1.75rem 0;
    border-top: 1px solid var(--line);
  }
</style>
