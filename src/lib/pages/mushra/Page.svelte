<script module lang="ts">
  import type { StepView } from '../../contract/protocol.ts';
  import { fill } from '../../texts/fill.ts';
  import { sentenceAbout, missingVolume, missingPlays } from '../shared/missing.ts';
  import type { PageState } from '../shared/page-state.svelte.ts';
  import type { Settings } from './definition.ts';
  import { needsTop, plannedScales, sliderScales } from './scale.ts';

  type State = PageState<Settings, (number | null)[]>;

  export const blankAnswer = ({ labels, settings }: StepView<Settings>) =>
    plannedScales(settings).flatMap(() => labels.map(() => null));

  /** What is still to do on each of the page's scales. */
  function missingByScale({ view: { labels, settings }, answer, texts }: State): string[][] {
    return plannedScales(settings).map((scale, at) => {
      const { attribute = '', max } = scale;
      const scores = answer.slice(at * labels.length, (at + 1) * labels.length);
      const [mustRate, mustGiveTop] = attribute
        ? [texts.mustRateAttribute, texts.mustGiveTopAttribute]
        : [texts.mustRate, texts.mustGiveTop];
      const unrated = sentenceAbout(mustRate, labels, (slot) => scores[slot] === null);
      const lacksTop = needsTop(settings, scale) && unrated.length === 0 && !scores.includes(max);
      return (lacksTop ? [mustGiveTop] : unrated).map((text) => fill(text, { attribute, max }));
    });
  }

  export function missing(page: State): string[] {
    const firstUnfinished = missingByScale(page).find((own) => own.length > 0) ?? [];
    return [...missingPlays(page, page.view.labels), ...firstUnfinished, ...missingVolume(page)];
  }
</script>

<script lang="ts">
  import { untrack } from 'svelte';
  import Choice from '../shared/Choice.svelte';
  import Choices from '../shared/Choices.svelte';
  import Html from '../shared/Html.svelte';
  import RatingPanel from '../shared/RatingPanel.svelte';

  const { page }: { page: State } = $props();
  const { view, texts } = $derived(page);
  const scales = $derived(sliderScales(view.settings, texts));
  const isDone = $derived(missingByScale(page).map((own) => own.length === 0));

  // After a reload, the listener goes on with the first attribute that is unfinished.
  let shown = $state(untrack(() => Math.max(0, isDone.indexOf(false))));
</script>

<RatingPanel
  {page}
  scale={scales[shown]}
  offset={shown * view.labels.length}
  labels={view.labels}
  referenceLabel={texts.reference}
>
  {#if scales[shown].attribute}
    <div class="attributes">
      <Choices label={texts.attribute}>
        {#each scales as { attribute }, at (at)}
          <Choice group="attribute" checked={shown === at} onchoose={() => (shown = at)}>
            {attribute}
            {#if isDone[at]}<span aria-hidden="true">✓</span>{/if}
          </Choice>
        {/each}
      </Choices>
      <Html html={plannedScales(view.settings)[shown].description ?? ''} />
    </div>
  {/if}
</RatingPanel>

<style>
  .attributes {
    margin-bottom: 0.75rem;
    padding-bottom: 0.75rem;
    border-bottom: 1px solid var(--line);
  }
</style>
