<script module lang="ts">
  import type { PageState } from '../shared/page-state.svelte.ts';
  import type { Settings } from './definition.ts';

  type State = PageState<Settings, boolean>;

  export const blankAnswer = () => false;

  export function missing({ view, answer, texts }: State): string[] {
    return view.settings.mustConsent && !answer ? [texts.mustConsent] : [];
  }
</script>

<script lang="ts">
  const { page }: { page: State } = $props();
</script>

<div class="card">
  <label class="tick">
    <input type="checkbox" bind:checked={page.answer} />{page.texts.consent}
  </label>
</div>
