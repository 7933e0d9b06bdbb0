<script lang="ts">
  import { bandCount, isOnStep, marksOf, snapped, type SliderScale } from './scale.ts';

  const { scale, vertical }: { scale: SliderScale; vertical: boolean } = $props();

  const bands = $derived(bandCount(scale));
  const marks = $derived(marksOf(scale));
  const shareOf = (value: number) => (value - scale.min) / (scale.max - scale.min);
  const placeOf = (label: number) =>
    scale.labelled === 'bands' ? (marks[label] + marks[label + 1]) / 2 : marks[label];

  /** A mark shows no number that a slider cannot take, nor one that its label shows already. */
  function numberAt(mark: number): string {
    const number = String(snapped(scale, marks[mark]));
    return isOnStep(scale, marks[mark]) && number !== scale.labels[mark] ? number : '';
  }
</script>

<div class="scale" class:vertical style:--room="{100 / Math.max(4, bands)}%">
  {#each scale.labels as label, index (index)}
    <span class="label" style:--at={shareOf(placeOf(index))}>{label}</span>
  {/each}
  {#each vertical ? marks : [] as value, mark (mark)}
    <span class="mark" style:--at={shareOf(value)} aria-hidden="true">{numberAt(mark)}</span>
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
    width: calc(2 * var(--room));
    margin-left: calc(100% * var(--at) - var(--room));
  }

  .label:nth-child(odd) {
    grid-row: 2;
  }

  @media (width >= 48rem) {
    .label:nth-child(even) {
      grid-row: 2;
    }

    .label {
      padding-inline: calc(var(--room) / 2);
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
