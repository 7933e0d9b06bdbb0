<script lang="ts">
  import { onMount } from 'svelte';
  import { resolve } from '$app/paths';
  import { isFailure } from '$lib/contract/request.ts';
  import DeviceCheck from '$lib/pages/shared/DeviceCheck.svelte';
  import Ending from './Ending.svelte';
  import Step from './Step.svelte';
  import { viewUnderPath } from './under-path.ts';
  import { Visit } from './visit.svelte.ts';

  const { data } = $props();

  // Steps need Web Audio and the browser's storage, so they are not rendered on the server.
  let visit = $state<Visit>();
  onMount(() => (visit = new Visit(data)));
  const view = $derived(visit?.view ?? viewUnderPath(data.view));
</script>

<svelte:head><title>{data.title}</title></svelte:head>

{#if isFailure(view)}
  <main class="narrow">
    <h1>{data.title}</h1>
    <p class="alert">
      {view.error === 'outdated' ? data.texts.outdated : data.texts.unknownSession}
    </p>
    <a class="button" href={resolve('/')} data-sveltekit-reload>{data.texts.startAgain}</a>
  </main>
{:else if view.kind === 'end'}
  <Ending {view} texts={data.texts} isPreview={data.isPreview} />
{:else if visit}
  {#key view}
    <DeviceCheck title={data.title} {view} texts={data.texts} isPreview={data.isPreview}>
      <Step {view} {visit} />
    </DeviceCheck>
  {/key}
{:else}
  <main><noscript><p class="alert">{data.texts.needsScripts}</p></noscript></main>
{/if}
