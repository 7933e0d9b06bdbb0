<script lang="ts">
  import { fill } from '../../texts/fill.ts';
  import type { PageState } from './page-state.svelte.ts';
  import Waveform from './Waveform.svelte';

  const { page, seekable = true }: { page: PageState; seekable?: boolean } = $props();
  const { playback, texts, view } = $derived(page);
  const { looping, showWaveform, adjustVolume } = $derived(playback.settings);
  const loading = $derived({ done: playback.loadedCount, total: view.audioUrls.length });
</script>

<div role="status">
  {#if playback.isRetrying}<p class="alert">{texts.loadingAgain}</p>{/if}
</div>
{#if page.hasTimeline}
  <div class="row transport">
    <button type="button" disabled={!playback.player} onclick={() => playback.stop()}>
      <svg viewBox="0 0 12 12" aria-hidden="true"><path d="M1.5 1.5h9v9h-9z" /></svg>
      {texts.stop}
    </button>
    {#if looping}
      <label class="tick">
        <input
          type="checkbox"
          checked={playback.state?.looping ?? true}
          disabled={!playback.player}
          onchange={({ currentTarget }) => playback.player?.setLooping(currentTarget.checked)}
        />
        {texts.loop}
      </label>
    {/if}
    <div class="timeline" class:tall={showWaveform} inert={!seekable}>
      {#if playback.player && playback.state}
        <Waveform
          player={playback.player}
          state={playback.state}
          buffer={showWaveform ? playback.buffers[0] : undefined}
          hasLoop={looping ?? false}
          {texts}
        />
      {:else}
        <span class="muted">{fill(texts.loading, loading)}</span>
      {/if}
    </div>
  </div>
{:else if !playback.player}
  <p class="muted">{fill(texts.loading, loading)}</p>
{/if}
{#if adjustVolume}
  <label class="row volume">
    {texts.volume}
    <input
      type="range"
      min="0"
      max="100"
      data-own-keys
      value={Math.round(100 * playback.volume)}
      oninput={({ currentTarget }) => playback.setVolume(currentTarget.valueAsNumber / 100)}
    />
    <span aria-hidden="true">{Math.round(100 * playback.volume)}%</span>
  </label>
{/if}

<style>
  .transport {
    margin-bottom: 0.75rem;
  }

  svg {
    width: 0.75rem;
    fill: currentColor;
  }

  .timeline {
    display: grid;
    flex: 1 1 16rem;
    align-items: center;
    height: 2.75rem;
    margin-inline: 0.75rem;
  }

  .tall {
    height: 3.75rem;
  }

  .volume {
    max-width: 30rem;
    margin-bottom: 0.75rem;
  }

  .volume input {
    flex: 1;
    min-width: 0;
    height: 2.75rem;
  }

  .volume span {
    width: 3rem;
  }
</style>
