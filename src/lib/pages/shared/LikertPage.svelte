<script module lang="ts">
  import type { StepView } from '../../contract/protocol.ts';
  import type { Answer, Settings } from './likert.ts';
  import { sentenceAbout, missingVolume } from './missing.ts';
  import type { PageState } from './page-state.svelte.ts';

  export type State = PageState<Settings, Answer>;

  export function blankAnswer({ labels, settings }: StepView<Settings>): Answer {
    return labels.map(() => settings.scales.map(() => null));
  }

  function isUnlocked({ view, playback }: State, slot: number): boolean {
    const { mustHear } = view.settings;
    if (mustHear === 'nothing') return true;
    return mustHear === 'end' ? playback.heardToEnd[slot] : playback.wasPlayed(slot);
  }

  export function missing(page: State): string[] {
    const { view, texts, answer, playback } = page;
    const toEnd = view.settings.mustHear === 'end';
    const [mustHear, mustRate] =
      view.labels.length > 1
        ? [toEnd ? texts.mustHearToEnd : texts.mustHear, texts.mustRate]
        : [toEnd ? texts.mustPlayToEnd : texts.mustPlay, texts.mustChoose];
    const isRated = (slot: number) => answer[slot].some((point) => point !== null);
    // Whatever the study says, nobody rates a sound that they have not played.
    const isUnheard = (slot: number) =>
      !isUnlocked(page, slot) || (isRated(slot) && !playback.wasPlayed(slot));
    return [
      ...sentenceAbout(mustHear, view.labels, isUnheard),
      ...sentenceAbout(
        mustRate,
        view.labels,
        (slot) => view.settings.mustRate && answer[slot].includes(null),
      ),
      ...missingVolume(page),
    ];
  }
</script>

<script lang="ts">
  import { fill } from '../../texts/fill.ts';
  import LikertScale from './LikertScale.svelte';
  import PlayButton from './PlayButton.svelte';
  import Shortcuts from './Shortcuts.svelte';
  import Transport from './Transport.svelte';

  const { page }: { page: State } = $props();
  const { view, texts, playback } = $derived(page);
  const { scales } = $derived(view.settings);
  const isAlone = $derived(view.labels.length === 1);
</script>

<div class="card">
  <!-- Skipping ahead would count as hearing the sound to its end. -->
  <Transport {page} seekable={view.settings.mustHear !== 'end' || playback.heardToEnd[0]} />
  {#each view.labels as name, slot (slot)}
    <div class="stimulus">
      <PlayButton
        {playback}
        sound={slot}
        label={isAlone ? texts.play : name}
        name={isAlone ? undefined : fill(texts.sound, { name })}
      />
      <div class="scales">
        {#each scales as points, scale (scale)}
          <LikertScale
            {points}
            chosen={page.answer[slot][scale]}
            label={fill(texts.rating, { name }) + (scales.length > 1 ? ` (${scale + 1})` : '')}
            disabled={!isUnlocked(page, slot)}
            onchoose={(point) => (page.answer[slot][scale] = point)}
          />
        {/each}
      </div>
    </div>
  {/each}
</div>
<Shortcuts {page} />

<style>
  .stimulus {
    display: flex;
    flex-wrap: wrap;
    align-items: start;
    gap: 0.75rem 1.25rem;
  }

  .stimulus + .stimulus {
    margin-top: 0.9rem;
    padding-top: 0.9rem;
    border-top: 1px solid var(--line);
  }

  .scales {
    display: grid;
    flex: 1 1 16rem;
    gap: 0.9rem;
  }

  .scales > :global(* + *) {
    padding-top: 0.9rem;
    border-top: 1px dashed var(--line);
  }
</style>
