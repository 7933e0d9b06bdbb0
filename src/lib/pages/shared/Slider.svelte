<script lang="ts">
  import { bandCount, middleOf, type SliderScale } from './scale.ts';

  interface Props {
    value: number | null;
    scale: SliderScale;
    name: string;
    unratedText: string;
    enabled: boolean;
    vertical: boolean;
    /** The listener has reached for the slider of a sound that is not being heard. */
    onreach: () => void;
  }

  let {
    value = $bindable(),
    scale,
    name,
    unratedText,
    enabled,
    vertical,
    onreach,
  }: Props = $props();

  // The track's marks are evenly spaced, so a scale with its centre to one side has only its ends.
  const isEven = $derived(scale.centre === undefined || 2 * scale.centre === scale.min + scale.max);

  // A click that moves nothing fires no input event, yet the middle is a rating too.
  const take = ({ currentTarget }: { currentTarget: HTMLInputElement }) =>
    (value = currentTarget.valueAsNumber);
</script>

<div class="slider" class:vertical style:--bands={isEven ? bandCount(scale) : 1}>
  <input
    type="range"
    class:unrated={value === null}
    min={scale.min}
    max={scale.max}
    step={scale.step}
    value={value ?? middleOf(scale)}
    disabled={!enabled}
    aria-label={name}
    aria-orientation={vertical ? 'vertical' : 'horizontal'}
    aria-valuetext={value === null ? unratedText : undefined}
    oninput={take}
    onclick={take}
  />
  {#if !enabled}
    <!-- A shortcut for the pointer; the play button does the same for the keyboard. -->
    <div class="cover" aria-hidden="true" onclick={onreach}></div>
  {/if}
</div>

<style>
  .slider {
    --thumb: var(--accent);
    --rim: solid var(--accent);
    position: relative;
    height: 2.75rem;
  }

  .vertical {
    width: 100%;
    height: 100%;
  }

  /* The track, with a mark between each two bands. */
  .slider::before {
    content: '';
    position: absolute;
    inset: calc(50% - 5px) 13px;
    border-right: 1px solid var(--edge);
    background:
      linear-gradient(to right, var(--edge) 1px, transparent 0) 0 0 / calc(100% / var(--bands)) 100%,
      linear-gradient(var(--edge), var(--edge)) center / 100% 2px no-repeat;
  }

  .vertical::before {
    inset: 13px calc(50% - 1px);
    border: 0;
    background: var(--edge);
  }

  input,
  .cover {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    margin: 0;
    background: none;
    appearance: none;
    cursor: pointer;
  }

  input {
    touch-action: none;
  }

  .vertical input {
    left: calc(50% - 1.375rem);
    width: 2.75rem;
    direction: rtl;
    writing-mode: vertical-lr;
  }

  input:disabled {
    --thumb: var(--muted);
    --rim: solid var(--muted);
  }

  input.unrated {
    --thumb: var(--surface);
    --rim: dashed var(--muted);
  }

  input::-webkit-slider-thumb {
    box-sizing: border-box;
    width: 26px;
    height: 26px;
    border: 2px var(--rim);
    border-radius: 50%;
    background: var(--thumb);
    appearance: none;
  }

  input::-moz-range-thumb {
    box-sizing: border-box;
    width: 26px;
    height: 26px;
    border: 2px var(--rim);
    border-radius: 50%;
    background: var(--thumb);
  }
</style>
