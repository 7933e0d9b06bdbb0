<script lang="ts">
  import type { Playback } from './playback.svelte.ts';

  interface Props {
    playback: Playback;
    sound: number;
    label: string;
    /** For screen readers, where the label alone is only a number. */
    name?: string;
    disabled?: boolean;
  }

  const { playback, sound, label, name, disabled = false }: Props = $props();
  const isPlaying = $derived(playback.isPlaying(sound));
</script>

<!-- The pause sign and the fill both show what is playing, so colour is not needed. -->
<button
  type="button"
  data-sound={sound}
  data-heard={playback.wasPlayed(sound)}
  class:selected={playback.state?.selected === sound}
  disabled={disabled || !playback.player}
  aria-pressed={isPlaying}
  aria-label={name}
  onclick={() => playback.toggle(sound)}
>
  <svg viewBox="0 0 12 12" aria-hidden="true">
    <path d={isPlaying ? 'M2 1h3v10H2zM7 1h3v10H7z' : 'M2 1l9 5-9 5z'} />
  </svg>
  {label}
</button>

<style>
  button {
    max-width: 100%;
    padding: 0 0.7rem;
    font-weight: 600;
    line-height: 1.2;
    overflow-wrap: anywhere;
  }

  .selected {
    border-color: var(--accent);
    box-shadow: inset 0 0 0 1px var(--accent);
  }

  [aria-pressed='true'] {
    background: var(--accent);
    color: var(--on-accent);
  }

  svg {
    flex: none;
    width: 0.75rem;
    fill: currentColor;
  }
</style>
