<script lang="ts">
  import { onMount } from 'svelte';
  import { renderSVG } from 'uqr';
  import { enhance } from '$app/forms';
  import { invalidateAll } from '$app/navigation';
  import { asset, resolve } from '$app/paths';
  import { page } from '$app/state';
  import { isLoopback } from '$lib/contract/is-loopback.ts';
  import Confirm from './Confirm.svelte';
  import Listeners from './Listeners.svelte';
  import Payment from './Payment.svelte';
  import Results from './Results.svelte';

  const { data, form, params } = $props();

  const real = $derived(data.listeners.filter(({ simulated }) => !simulated));
  const simulatedCount = $derived(data.listeners.length - real.length);
  const countOf = (wanted: string) => real.filter(({ outcome }) => outcome === wanted).length;
  const tallies = $derived([
    ['Finished', countOf('Finished')],
    ...(data.quota ? [['Quota', data.quota]] : []),
    ['Not finished', countOf('Not finished')],
    ['Screened out', countOf('Screened out')],
    ['Flagged by screening', real.filter(({ screening }) => screening?.kept === false).length],
    ['Simulated', simulatedCount],
  ]);

  // Only the browser knows the path under which a proxy shows the study.
  const root = $derived(new URL(resolve('/'), page.url));
  // The experimenter may be at the server itself, under a name that no tablet can use.
  const link = $derived(
    isLoopback(root.href) && root.pathname === '/' ? data.printedLink : root.href,
  );
  const qrCode = $derived(
    `data:image/svg+xml,${encodeURIComponent(renderSVG(link, { border: 3 }))}`,
  );

  const refreshMs = 3000;
  let isOffline = $state(false);

  async function refresh() {
    // The server is probed first: a failed refresh would replace the dashboard with an error page.
    const probe = await fetch(asset('/favicon.svg'), { method: 'HEAD', cache: 'no-store' }).catch(
      () => null,
    );
    isOffline = !probe?.ok;
    if (!isOffline) await invalidateAll();
  }

  onMount(() => {
    const timer = setInterval(() => document.hidden || refresh(), refreshMs);
    return () => clearInterval(timer);
  });
</script>

<svelte:head><title>Dashboard: {data.title}</title></svelte:head>

<main>
  <p class="muted kicker">Dashboard. Keep this page's link to yourself.</p>
  <h1>{data.title}</h1>
  {#if isOffline}
    <p class="alert" role="alert">The server cannot be reached, so this page is out of date.</p>
  {/if}
  {#if form}<p class="alert" role="alert">{form.message}</p>{/if}

  <div class="halves">
    <section class="card invitation">
      <div>
        <h2>Listeners' link</h2>
        <p><a href={link} rel="external">{link}</a></p>
        <p class="muted">
          {#if data.closed}
            <strong>The study is closed.</strong> Those who have begun can still finish.
          {:else if data.isFull}
            <strong>The quota is reached.</strong> Those who have begun can still finish.
          {:else if data.needsParticipant}
            It works only with <code>?{data.participantParameter}=…</code>, and once for each id.
          {:else if isLoopback(link)}
            Only this computer can open it. For others, serve with <code>--host 0.0.0.0</code>.
          {:else}
            Add <code>?{data.participantParameter}=…</code> to record an id.
          {/if}
          The test takes about {data.minutes} min.
        </p>
        <form method="POST" action={data.closed ? '?/reopen' : '?/close'} class="row" use:enhance>
          <a class="button" href={resolve('/dashboard/[secret]/preview', params)} target="_blank">
            Preview
          </a>
          <button>{data.closed ? 'Reopen the study' : 'Close the study'}</button>
        </form>
      </div>
      <img src={qrCode} alt="QR code of the listeners' link" />
    </section>
    <Results
      secret={params.secret}
      exportFileNames={data.exportFileNames}
      hasSimulated={simulatedCount > 0}
    />
  </div>

  {#if data.payees.length > 0}<Payment payees={data.payees} secret={params.secret} />{/if}

  <section class="card">
    <h2>Listeners</h2>
    <dl class="row">
      {#each tallies as [name, count] (name)}
        <div>
          <dt class="muted">{name}</dt>
          <dd>{count}</dd>
        </div>
      {/each}
    </dl>
    <Listeners listeners={data.listeners} {link} />
    {#if simulatedCount > 0}
      <Confirm summary="Delete all simulated sessions" action="?/deleteSimulated" />
    {/if}
  </section>
</main>

<style>
  main {
    max-width: 70rem;
  }

  main :global(h2) {
    margin: 0 0 0.5rem;
  }

  .kicker {
    margin: 0 0 0.25rem;
    font-size: 0.875rem;
  }

  .halves {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(26rem, 100%), 1fr));
    gap: 1rem;
    margin-top: 1rem;
  }

  .halves > :global(.card) {
    margin: 0;
  }

  .invitation {
    display: flex;
    flex-wrap: wrap;
    align-items: start;
    gap: 1rem;
  }

  .invitation > div {
    flex: 1 1 15rem;
    min-width: 0;
  }

  code {
    white-space: nowrap;
  }

  img {
    width: 9.5rem;
    border-radius: 0.25rem;
  }

  dl {
    gap: 0.5rem 2.5rem;
  }

  dd {
    margin: 0;
    font-size: 1.5rem;
    font-weight: 600;
  }
</style>
