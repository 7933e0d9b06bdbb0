<script lang="ts">
  import { onMount, tick, untrack } from 'svelte';
  import type { StepView } from '$lib/contract/protocol.ts';
  import { isFailure } from '$lib/contract/request.ts';
  import { pageModule } from '$lib/pages/components.ts';
  import Html from '$lib/pages/shared/Html.svelte';
  import { PageState } from '$lib/pages/shared/page-state.svelte.ts';
  import { studyLimits } from '$lib/contract/limits.ts';
  import { fill } from '$lib/texts/fill.ts';
  import Navigation from './Navigation.svelte';
  import type { Visit } from './visit.svelte.ts';

  const props: { view: StepView; visit: Visit } = $props();

  // The parent makes a new Step for each view, so these never change.
  const { view, visit } = untrack(() => ({ ...props }));
  const { texts, drafts } = visit;
  const { default: Page, blankAnswer, missing } = pageModule(view.type);
  const page = new PageState(view, texts, {
    earlier: drafts?.read(view) ?? view.saved ?? undefined,
    blankAnswer: blankAnswer(view),
    volume: view.volume ?? visit.lastVolume,
  });
  const progress = fill(texts.progress, { page: view.page, pages: view.pages });

  let heading: HTMLElement;
  onMount(() => {
    heading.focus();
    window.scrollTo(0, 0);
    return page.playback.open();
  });

  const keepDraft = () => void drafts?.write(view, page.draft);
  $effect(keepDraft);

  function warnIfUnsaved(event: BeforeUnloadEvent) {
    keepDraft();
    if (visit.isBusy) event.preventDefault();
  }

  async function submit() {
    page.playback.stop();
    if (view.audioUrls.length > 0) visit.lastVolume = page.playback.volume;
    await visit.submit(view, page.work);
    await tick();
    if (visit.view !== view && !isFailure(visit.view)) drafts?.remove(view);
  }
</script>

<svelte:window onbeforeunload={warnIfUnsaved} onpagehide={keepDraft} />

<main>
  <div class="row progress muted">
    <span>{progress}</span>
    <progress value={view.page - 1} max={view.pages} aria-hidden="true"></progress>
    {#if view.training}<strong>{texts.training}</strong>{/if}
    {#if visit.isPreview}<strong>{texts.preview}</strong>{/if}
  </div>
  <h1 bind:this={heading} tabindex="-1" class:visually-hidden={!view.title}>
    {view.title || progress}
  </h1>
  {#if visit.notice}<p class="alert" role="alert">{visit.notice}</p>{/if}
  <Html html={view.content} />

  <!-- What is being saved must not change meanwhile. -->
  <div inert={visit.isBusy}>
    <Page {page} />
    {#if view.isTrial}
      <details open={untrack(() => page.comment !== '')}>
        <summary id="comment-label">{texts.comment}</summary>
        <textarea
          bind:value={page.comment}
          aria-labelledby="comment-label"
          maxlength={studyLimits.textCharacters}
          rows="2"></textarea>
      </details>
    {/if}
  </div>

  <Navigation {view} {visit} missing={missing(page)} onsubmit={submit} onleave={keepDraft} />
</main>

<style>
  .progress {
    margin-bottom: 0.75rem;
    font-size: 0.875rem;
  }

  progress {
    flex: 1;
    height: 0.25rem;
    border: 0;
    border-radius: 1rem;
    overflow: hidden;
    background: var(--line);
    appearance: none;
  }

  progress::-webkit-progress-bar {
    background: var(--line);
  }

  progress::-webkit-progress-value {
    background: var(--accent);
  }

  progress::-moz-progress-bar {
    background: var(--accent);
  }

  h1:focus-visible {
    outline: none;
  }
</style>
