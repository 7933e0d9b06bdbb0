<script lang="ts">
  import { resolve } from '$app/paths';
  import type { FailureCode } from '$lib/contract/protocol.ts';
  import { fill } from '$lib/texts/fill.ts';

  const { data, form } = $props();
  const { texts, unfinished } = $derived(data);

  const refusals: Partial<Record<FailureCode, string>> = $derived({
    closed: texts.closed,
    full: texts.full,
    'no-participant': texts.noParticipant,
    'taken-part': texts.takenPart,
  });
  // A refusal is about starting, so it is not shown to somebody who can resume.
  const refusal = $derived(data.refusal && !unfinished ? refusals[data.refusal] : undefined);

  const fault = $derived.by(() => {
    if (!form || form.error in refusals) return undefined;
    if (form.error === 'too-many-sessions') return texts.tooManySessions;
    return form.error === 'invalid' ? form.message : texts.startFailed;
  });
</script>

<svelte:head><title>{data.title}</title></svelte:head>

<main class="narrow">
  <h1>{data.title}</h1>
  <p>{refusal ?? fill(texts.introduction, { minutes: data.minutes })}</p>
  <noscript><p class="alert">{texts.needsScripts}</p></noscript>
  {#if unfinished}
    <p>{fill(texts.resumeHint, unfinished)}</p>
  {/if}
  {#if fault}
    <p class="alert" role="alert">{fault}</p>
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
    {#if !data.refusal}
      <button class:primary={!unfinished}>{unfinished ? texts.startAgain : texts.start}</button>
    {/if}
  </form>
</main>
