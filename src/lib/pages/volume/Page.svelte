<script module lang="ts">
  import { missingVolume } from '../shared/missing.ts';
  import type { PageState } from '../shared/page-state.svelte.ts';

  export const blankAnswer = () => null;

  export function missing(page: PageState): string[] {
    return page.playback.wasPlayed(0) ? missingVolume(page) : [page.texts.mustPlay];
  }
</script>

<script lang="ts">
  import PlayButton from '../shared/PlayButton.svelte';
  import Shortcuts from '../shared/Shortcuts.svelte';
  import Transport from '../shared/Transport.svelte';

  const { page }: { page: PageState } = $props();
</script>

<div class="card">
  <PlayButton playback={page.playback} sound={0} label={page.texts.play} />
  <Transport {page} />
</div>
<Shortcuts {page} />
