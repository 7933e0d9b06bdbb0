<script module lang="ts">
  export { blankAnswer, missing } from '../shared/CategoryPage.svelte';
</script>

<script lang="ts">
  import { fill } from '../../texts/fill.ts';
  import CategoryPage, { type State } from '../shared/CategoryPage.svelte';
  import { comparisonScale } from './scale.ts';

  const { page }: { page: State } = $props();
  const { view, texts } = $derived(page);
</script>

<CategoryPage
  {page}
  sounds={['A', 'B'].map((name) => fill(texts.sound, { name }))}
  question={texts.howCompared}
  scale={comparisonScale(view.settings, texts)}
/>
