<script module lang="ts">
  import { missingVolume, missingPlays } from '../shared/missing.ts';
  import type { PageState } from '../shared/page-state.svelte.ts';
  import type { Answer, Settings } from './definition.ts';

  type State = PageState<Settings, Answer | null>;

  const letters = ['A', 'B'];

  export const blankAnswer = () => null;

  export function missing(page: State): string[] {
    const unchosen = page.answer === null ? [page.texts.mustChoose] : [];
    return [...missingPlays(page, letters), ...unchosen, ...missingVolume(page)];
  }
</script>

<script lang="ts">
  import { fill } from '../../texts/fill.ts';
  import Choice from '../shared/Choice.svelte';
  import Choices from '../shared/Choices.svelte';
  import PlayButton from '../shared/PlayButton.svelte';
  import Shortcuts from '../shared/Shortcuts.svelte';
  import Transport from '../shared/Transport.svelte';

  const { page }: { page: State } = $props();
  const { playback, texts, view } = $derived(page);
  const options = $derived(
    [...letters, view.settings.undecidedLabel]
      .map((label, index) => ({ label, answer: ([0, 1, 'undecided'] as const)[index] }))
      .filter(({ label }) => label !== ''),
  );
</script>

<div class="card">
  <Transport {page} />
  <div class="row sounds">
    <PlayButton {playback} sound={0} label={texts.reference} />
    {#each letters as label, slot (label)}
      <PlayButton
        {playback}
        sound={playback.soundOf(slot)}
        {label}
        name={fill(texts.sound, { name: label })}
      />
    {/each}
  </div>
  <p id="question">{texts.whichIsReference}</p>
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
