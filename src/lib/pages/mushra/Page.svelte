<script module lang="ts">
  import type { StepView } from '../../contract/protocol.ts';
  import { sentenceAbout, missingVolume, missingPlays } from '../shared/missing.ts';
  import type { PageState } from '../shared/page-state.svelte.ts';
  import type { Settings } from './definition.ts';

  type State = PageState<Settings, (number | null)[]>;

  export const blankAnswer = ({ labels }: StepView) => labels.map(() => null);

  export function missing(page: State): string[] {
    const { view, answer, texts } = page;
    const unrated = sentenceAbout(texts.mustRate, view.labels, (slot) => answer[slot] === null);
    const lacksTop = view.settings.requireTopScore && unrated.length === 0 && !answer.includes(100);
    return [
      ...missingPlays(page, view.labels),
      ...unrated,
      ...(lacksTop ? [texts.mustGiveTop] : []),
      ...missingVolume(page),
    ];
  }
</script>

<script lang="ts">
  import RatingPanel from '../shared/RatingPanel.svelte';
  import { qualityScale } from './scale.ts';

  const { page }: { page: State } = $props();
  const { view, texts } = $derived(page);
</script>

<RatingPanel
  {page}
  scale={qualityScale(view.settings, texts)}
  labels={view.labels}
  referenceLabel={texts.reference}
/>
