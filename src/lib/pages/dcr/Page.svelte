<script module lang="ts">
  export { blankAnswer, missing } from '../shared/CategoryPage.svelte';
</script>

<script lang="ts">
  import { fill } from '../../texts/fill.ts';
  import CategoryPage, { type State } from '../shared/CategoryPage.svelte';
  import { degradationScale } from './scale.ts';

  const { page }: { page: State } = $props();
  const { view, texts } = $derived(page);
</script>

<CategoryPage
  {page}
  sounds={[texts.reference, fill(texts.sound, { name: view.labels[0] })]}
  question={texts.howDegraded}
  scale={degradationScale(view.settings, texts)}
/>
