<script lang="ts">
  import type { Player, PlayerState } from '../../player/player.ts';
  import { waveformPeaks } from '../../player/waveform-peaks.ts';
  import type { Texts } from '../../texts/english.ts';
  import { moveLoopEdge, type LoopEdge } from './loop-edges.ts';

  interface Props {
    player: Player;
    state: PlayerState;
    /** The sound whose waveform is shown. Without one, only the timeline is drawn. */
    buffer?: AudioBuffer;
    hasLoop: boolean;
    texts: Texts;
  }

  const { player, state: playerState, buffer, hasLoop, texts }: Props = $props();

  const columns = 400;
  const steps = 200;
  const outline = $derived.by(() => {
    const peaks = [...(buffer ? waveformPeaks(buffer, columns) : new Float32Array(columns))];
    const highest = Math.max(...peaks) || 1;
    const heights = peaks.map((peak) => Math.max(0.03, (0.92 * peak) / highest));
    const edge = (sign: number) => heights.map((height, x) => `${x + 0.5},${sign * height}`);
    return [...edge(1), ...edge(-1).reverse()].join(' ');
  });

  // The player hears of a drag only when it ends, as each change of the loop costs a fade.
  let edges = $derived({ loopStart: playerState.loopStartS, loopEnd: playerState.loopEndS });
  let positionS = $state(0);
  let isSeeking = false;

  $effect(() => {
    let frame = requestAnimationFrame(function follow() {
      if (!isSeeking) positionS = player.positionS;
      frame = requestAnimationFrame(follow);
    });
    return () => cancelAnimationFrame(frame);
  });

  const toSteps = (seconds: number) => (steps * seconds) / playerState.durationS;
  const toSeconds = (input: HTMLInputElement) =>
    (input.valueAsNumber * playerState.durationS) / steps;
  const percent = (seconds: number) => `${(100 * seconds) / playerState.durationS}%`;

  function drop(edge: LoopEdge, input: HTMLInputElement) {
    moveLoopEdge(player, edge, toSeconds(input));
    edges = { loopStart: player.state.loopStartS, loopEnd: player.state.loopEndS };
  }
</script>

<div class="waveform">
  {#if hasLoop}
    <div
      class="region"
      style:left={percent(edges.loopStart)}
      style:right={percent(playerState.durationS - edges.loopEnd)}
    ></div>
  {/if}
  <svg viewBox="0 -1 {columns} 2" preserveAspectRatio="none" aria-hidden="true">
    <polygon points={outline} />
  </svg>
  <div class="playhead" style:left={percent(positionS)}></div>
  <input
    type="range"
    class="position"
    max={steps}
    data-own-keys
    aria-label={texts.position}
    aria-valuetext="{positionS.toFixed(0)} s"
    value={toSteps(positionS)}
    oninput={({ currentTarget }) => {
      isSeeking = true;
      positionS = toSeconds(currentTarget);
    }}
    onchange={({ currentTarget }) => {
      isSeeking = false;
      player.seek(toSeconds(currentTarget));
    }}
    onpointerup={() => (isSeeking = false)}
  />
  {#each hasLoop ? (['loopStart', 'loopEnd'] as const) : [] as edge (edge)}
    <input
      type="range"
      class="edge"
      max={steps}
      data-own-keys
      aria-label={texts[edge]}
      aria-valuetext="{edges[edge].toFixed(2)} s"
      value={toSteps(edges[edge])}
      oninput={({ currentTarget }) => (edges = { ...edges, [edge]: toSeconds(currentTarget) })}
      onchange={({ currentTarget }) => drop(edge, currentTarget)}
    />
  {/each}
</div>

<style>
  .waveform {
    --grip:
      linear-gradient(var(--accent), var(--accent)) center / 2px 100% no-repeat,
      radial-gradient(circle, var(--accent) 6.5px, transparent 7.5px);
    position: relative;
    height: 100%;
  }

  .waveform > * {
    position: absolute;
    top: 0;
    height: 100%;
  }

  svg {
    width: 100%;
    fill: var(--edge);
    opacity: 0.6;
  }

  .region {
    background: var(--accent);
    opacity: 0.16;
  }

  .playhead {
    width: 2px;
    margin-left: -1px;
    background: var(--text);
  }

  /* Wider by one thumb, so that the thumb's middle travels from edge to edge. */
  input {
    left: -14px;
    width: calc(100% + 28px);
    margin: 0;
    background: none;
    appearance: none;
    cursor: pointer;
    touch-action: pan-y;
  }

  input::-webkit-slider-thumb {
    width: 28px;
    height: 2.75rem;
    appearance: none;
  }

  input::-moz-range-thumb {
    width: 28px;
    height: 2.75rem;
    border: 0;
    background: none;
  }

  .edge {
    outline: none;
    pointer-events: none;
  }

  .edge::-webkit-slider-thumb {
    background: var(--grip);
    cursor: ew-resize;
    pointer-events: auto;
  }

  .edge::-moz-range-thumb {
    background: var(--grip);
    cursor: ew-resize;
    pointer-events: auto;
  }

  .edge:focus-visible::-webkit-slider-thumb {
    outline: 2px solid var(--accent);
  }

  .edge:focus-visible::-moz-range-thumb {
    outline: 2px solid var(--accent);
  }
</style>
