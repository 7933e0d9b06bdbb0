<script lang="ts">
  import { resolve } from '$app/paths';
  import { fill } from '$lib/texts/fill.ts';

  const { data, form } = $props();
  const { texts, unfinished } = $derived(data);

  const refusal = $derived.by(() => {
    if (!form || form.error === 'closed') return undefined;
    if (form.error === 'too-many-sessions') return texts.tooManySessions;
    return form.error === 'invalid' ? form.message : texts.startFailed;
  });
</script>

<svelte:head><title>{data.title}</title></svelte:head>

<main class="narrow">
  <h1>{data.title}</h1>
  <p>{data.closed ? texts.closed : fill(texts.introduction, { minutes: data.minutes })}</p>
  <noscript><p class="alert">{texts.needsScripts}</p></noscript>
  {#if unfinished}
    <p>{fill(texts.resumeHint, unfinished)}</p>
  {/if}
  {#if refusal}
    <p class="alert" role="alert">{refusal}</p>
  {/if}
  <form method="POST" class="row">
    {#if unfinished}
      <a
        class="button primary"
        href={resolve('/session/[token]', unfinished)}
        data-sveltekit-reload
      >
        {texts.resume}
      </a>
    {/if}
    {#if !data.closed}
      <button class:primary={!unfinished}>{unfinished ? texts.startAgain : texts.start}</button>
    {/if}
  </form>
</main>
