<script module lang="ts">
  import type { StepView } from '../../contract/protocol.ts';
  import { missingVolume, sentenceAbout } from '../shared/missing.ts';
  import type { PageState } from '../shared/page-state.svelte.ts';
  import type { Settings } from './definition.ts';

  type State = PageState<Settings, (number | null)[] | null>;

  export const blankAnswer = ({ settings, labels }: StepView<Settings>) =>
    settings.attempt === 0 ? null : labels.map(() => null);

  export function missing(page: State): string[] {
    const { answer, playback, texts, view } = page;
    if (answer === null)
      return playback.heardToEnd[0] ? missingVolume(page) : [texts.mustPlayToEnd];
    const unheard = sentenceAbout(
      texts.mustHearToEnd,
      view.labels,
      (at) => !playback.heardToEnd[at],
    );
    return unheard.length > 0
      ? unheard
      : sentenceAbout(texts.mustAnswer, view.labels, (at) => answer[at] === null);
  }
</script>

<script lang="ts">
  import { fill } from '../../texts/fill.ts';
  import Choice from '../shared/Choice.svelte';
  import Choices from '../shared/Choices.svelte';
  import Transport from '../shared/Transport.svelte';

  const { page }: { page: State } = $props();
  const { playback, texts, view, answer } = $derived(page);
  const { method, attempt, isHeardOnce } = $derived(view.settings);

  const isLocked = (sound: number) =>
    !playback.player ||
    (isHeardOnce && (playback.heardToEnd[sound] || (playback.state?.playing ?? false)));

  /** There is no pause: a sound is heard from its start, so that its three parts can be counted. */
  function play(sound: number) {
    if (isLocked(sound)) return;
    playback.stop();
    playback.player?.play(sound);
  }
</script>

{#if attempt > 1}<p class="alert">{texts.headphoneRetry}</p>{/if}
<p>
  {texts[`${method}Task`]}
  {#if attempt === 0}{texts.headphoneExample}{:else if isHeardOnce}{texts.heardOnce}{/if}
</p>
<div class="card">
  <Transport {page} />
  {#each view.labels as label, sound (label)}
    {@const name = answer ? fill(texts.sound, { name: label }) : texts.play}
    <div class="row sound">
      <!-- A disabled button would drop the keyboard's focus. -->
      <button
        type="button"
        data-sound={sound}
        data-heard={playback.heardToEnd[sound]}
        aria-disabled={isLocked(sound)}
        aria-pressed={playback.isPlaying(sound)}
        onclick={() => play(sound)}
      >
        <svg viewBox="0 0 12 12" aria-hidden="true">
          <path
            d={playback.isPlaying(sound) ? 'M0 4h3l4-3v10L3 8H0zM9 3h2v6H9z' : 'M2 1l9 5-9 5z'}
          />
        </svg>
        {name}
      </button>
      {#if answer}
        <Choices label={name}>
          {#each [texts.first, texts.second, texts.third] as ordinal, interval (interval)}
            <Choice
              group="sound-{sound}"
              checked={answer[sound] === interval}
              disabled={!playback.heardToEnd[sound]}
              onchoose={() => (answer[sound] = interval)}
            >
              {ordinal}
            </Choice>
          {/each}
        </Choices>
      {/if}
    </div>
  {/each}
</div>

<style>
  .sound + .sound {
    margin-top: 0.6rem;
    padding-top: 0.6rem;
    border-top: 1px solid var(--line);
  }

  button {
    font-weight: 600;
  }

  button[aria-pressed='true'] {
    background: var(--accent);
    color: var(--on-accent);
  }

  svg {
    width: 0.75rem;
    fill: currentColor;
  }

  /* The three answers stay on one line, in the order in which they were heard. */
  @media (width < 30rem) {
    .sound :global(.tick) {
      gap: 0.3rem;
      padding-inline: 0.4rem;
      font-size: 0.875rem;
    }
  }
</style>
