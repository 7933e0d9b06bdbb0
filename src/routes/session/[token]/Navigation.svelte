<script lang="ts">
  import type { StepView } from '$lib/contract/protocol.ts';
  import type { Visit } from './visit.svelte.ts';

  interface Props {
    view: StepView;
    visit: Visit;
    /** What the listener has yet to do, in sentences. */
    missing: string[];
    onsubmit: () => void;
    onleave: () => void;
  }

  const { view, visit, missing, onsubmit, onleave }: Props = $props();
  const { texts } = $derived(visit);
  const isLast = $derived(view.page === view.pages);

  let triedEarly = $state(false);

  // The second click of a double click would land on the next page's button.
  const shownAt = performance.now();
  const isStray = (event: MouseEvent) =>
    visit.isBusy || (event.detail > 1 && performance.now() - shownAt < 500);

  function next(event: MouseEvent) {
    if (isStray(event)) return;
    triedEarly = missing.length > 0;
    if (!triedEarly) onsubmit();
  }

  function goTo(event: MouseEvent, position: number) {
    if (isStray(event)) return;
    onleave();
    void visit.goTo(position);
  }
</script>

{#if visit.trouble}<p class="alert" role="alert">{visit.trouble}</p>{/if}
<div class="row navigation">
  {#if view.canGoBack || (visit.isPreview && view.position > 0)}
    <button onclick={(event) => goTo(event, view.position - 1)}>{texts.previous}</button>
  {/if}
  {#if visit.isPreview && !isLast}
    <button onclick={(event) => goTo(event, view.position + 1)}>{texts.skip}</button>
  {/if}
  <p id="missing" class={triedEarly && missing.length > 0 ? 'alert' : 'muted'} role="status">
    {visit.isBusy ? texts.saving : missing.join(' ')}
  </p>
  <button
    class="primary"
    aria-disabled={missing.length > 0 || visit.isBusy}
    aria-describedby="missing"
    onclick={next}
  >
    {isLast ? texts.finish : texts.next}
  </button>
</div>

<style>
  .navigation {
    justify-content: space-between;
    margin-top: 0.75rem;
  }

  #missing {
    flex: 1;
    margin: 0;
    font-size: 0.9375rem;
    text-align: end;
  }

  .primary {
    margin-inline-start: auto;
  }

  @media (width < 36rem) {
    #missing {
      flex-basis: 100%;
      order: -1;
      text-align: start;
    }
  }
</style>
