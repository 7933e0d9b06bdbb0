<script module lang="ts">
  import { missingVolume, missingPlays } from './missing.ts';
  import type { PageState } from './page-state.svelte.ts';
  import type { PairAnswer } from './trial-fields.ts';

  export type State<Settings = unknown> = PageState<Settings, PairAnswer | null>;

  const letters = ['A', 'B'];

  export const blankAnswer = () => null;

  export function missing(page: State): string[] {
    const unchosen = page.answer === null ? [page.texts.mustChoose] : [];
    return [...missingPlays(page, letters), ...unchosen, ...missingVolume(page)];
  }
</script>

<script lang="ts">
  import { fill } from '../../texts/fill.ts';
  import Choice from './Choice.svelte';
  import Choices from './Choices.svelte';
  import PlayButton from './PlayButton.svelte';
  import Shortcuts from './Shortcuts.svelte';
  import Transport from './Transport.svelte';

  interface Props {
    page: State;
    question: string;
    /** The label of a third answer, or nothing for a forced choice. */
    undecidedLabel: string;
  }

  const { page, question, undecidedLabel }: Props = $props();
  const { playback, texts, view } = $derived(page);
  const options = $derived(
    [...letters, undecidedLabel]
      .map((label, index) => ({ label, answer: ([0, 1, 'undecided'] as const)[index] }))
      .filter(({ label }) => label !== ''),
  );
</script>

<div class="card">
  <Transport {page} />
  <div class="row sounds">
    {#if view.hasReference}<PlayButton {playback} sound={0} label={texts.reference} />{/if}
    {#each letters as label, slot (label)}
      <PlayButton
        {playback}
        sound={playback.soundOf(slot)}
        {label}
        name={fill(texts.sound, { name: label })}
      />
    {/each}
  </div>
  <p id="question">{question}</p>
  <Choices labelledBy="question">
    {#each options as { label, answer } (answer)}
      <Choice
        group="choice"
        checked={page.answer === answer}
        onchoose={() => (page.answer = answer)}
      >
        {label}
      </Choice>
    {/each}
  </Choices>
</div>
<Shortcuts {page} />

<style>
  .sounds > :global(button) {
    min-width: 4.5rem;
  }
</style>
