<!-- Shows a step only if the sound device has an output for each of the study's channels. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { StepView } from '../../contract/protocol.ts';
  import { deviceFormat } from '../../player/audio-context.ts';
  import type { Texts } from '../../texts/english.ts';
  import { fill } from '../../texts/fill.ts';

  interface Props {
    title: string;
    view: StepView;
    texts: Texts;
    /** An experimenter may look through the pages on any device. */
    isPreview: boolean;
    children: Snippet;
  }

  const { title, view, texts, isPreview, children }: Props = $props();
  const needed = $derived(view.channelCount ?? 0);
  const available = $derived(needed > 0 ? deviceFormat().channelCount : 0);
</script>

{#snippet warning()}
  <p class="alert" role="alert">{fill(texts.tooFewChannels, { needed, available })}</p>
{/snippet}

{#if available >= needed}
  {@render children()}
{:else if isPreview}
  {@render warning()}
  {@render children()}
{:else}
  <main class="narrow">
    <h1>{title}</h1>
    {@render warning()}
  </main>
{/if}
