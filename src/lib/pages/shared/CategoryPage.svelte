<script module lang="ts">
  import type { Settings } from './categories.ts';
  import { missingVolume } from './missing.ts';
  import type { PageState } from './page-state.svelte.ts';

  export type State = PageState<Settings, number | null>;

  export const blankAnswer = () => null;

  const hasHeardBoth = ({ playback }: State) => playback.heardToEnd.every(Boolean);

  export function missing(page: State): string[] {
    if (!hasHeardBoth(page)) return [page.texts.mustHearBoth];
    return [...(page.answer === null ? [page.texts.mustChoose] : []), ...missingVolume(page)];
  }
</script>

<script lang="ts">
  import { untrack } from 'svelte';
  import Choice from './Choice.svelte';
  import Choices from './Choices.svelte';
  import PlayButton from './PlayButton.svelte';
  import Shortcuts from './Shortcuts.svelte';
  import Transport from './Transport.svelte';

  interface Props {
    page: State;
    /** The names of the two sounds. */
    sounds: readonly string[];
    question: string;
    /** Lowest first. */
    scale: { readonly values: readonly string[]; readonly labels: readonly string[] };
  }

  const { page, sounds, question, scale }: Props = $props();
  const { playback, texts } = $derived(page);
  const highestFirst = $derived(
    scale.labels.map((label, at) => ({ label, value: Number(scale.values[at]) })).reverse(),
  );

  const pauseMs = 500;
  // After a reload the first sound may count as heard, but only a click may start the second.
  const isResumed = untrack(() => playback.heardToEnd[0]);
  const isSecondDue = $derived(playback.heardToEnd[0] && !playback.wasPlayed(1) && !isResumed);
  $effect(() => {
    if (!isSecondDue || playback.isPlaying(0)) return;
    const timer = setTimeout(() => playback.player?.play(1), pauseMs);
    return () => clearTimeout(timer);
  });
</script>

<div class="card">
  <Transport {page} />
  <div class="row">
    {#each sounds as label, sound (sound)}
      <PlayButton {playback} {sound} {label} disabled={sound > 0 && !playback.heardToEnd[0]} />
    {/each}
    <span class="muted">{texts.playsInTurn}</span>
  </div>
  <p id="question">{question}</p>
  <Choices labelledBy="question" stacked>
    {#each highestFirst as { label, value } (value)}
      <Choice
        group="category"
        checked={page.answer === value}
        disabled={!hasHeardBoth(page)}
        onchoose={() => (page.answer = value)}
      >
        {label}
      </Choice>
    {/each}
  </Choices>
</div>
<Shortcuts {page} />
