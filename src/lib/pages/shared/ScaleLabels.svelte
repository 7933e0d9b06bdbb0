<script lang="ts">
  import { bandCount, type Scale } from './scale.ts';

  const { scale, vertical }: { scale: Scale; vertical: boolean } = $props();

  const bands = $derived(bandCount(scale));
  const shift = $derived(scale.labelled === 'bands' ? 0.5 : 0);
  const marks = $derived(Array.from({ length: bands + 1 }, (_, index) => index / bands));
</script>

<div class="scale" class:vertical>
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
    display: flex;
    align-items: end;
    gap: 2px;
    margin: 0 13px;
    font-size: 0.6875rem;
    line-height: 1.15;
    text-align: center;
  }

  .label {
    flex: 1;
    min-width: 0;
    hyphens: auto;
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
