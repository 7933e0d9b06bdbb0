<script lang="ts">
  import type { ListenerOverview } from '$lib/results/overview.ts';
  import Confirm from './Confirm.svelte';

  const { listeners, link }: { listeners: readonly ListenerOverview[]; link: string } = $props();

  const clock = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });
</script>

{#if listeners.length === 0}
  <p>Nobody has started yet. This page updates by itself.</p>
{:else}
  <table>
    <thead>
      <tr>
        <th>Listener</th><th>Pages saved</th><th>Last active</th><th>Screening and notes</th><th>
          Actions
        </th>
      </tr>
    </thead>
    <tbody>
      {#each listeners as listener (listener.id)}
        {@const { id, participant, saved, steps, screening, outcome } = listener}
        <tr>
          <th scope="row">
            {#if participant}<div><strong>{participant}</strong></div>{/if}
            {#each listener.answers as [name, answer] (name)}
              <div><span class="muted">{name}:</span> {answer}</div>
            {/each}
            <code class="muted" title={id}>{id.slice(0, 8)}</code>
            {#if listener.simulated}<span class="muted">simulated</span>{/if}
          </th>
          <td class="brief">
            <progress value={saved} max={steps} aria-hidden="true"></progress>
            {outcome === 'Not finished' ? `${saved} of ${steps}` : outcome}
            <div class="muted">
              {listener.minutes.toFixed(1)} min{#if listener.completionCode}, code
                <code>{listener.completionCode}</code>{/if}
            </div>
          </td>
          <td class="brief">{clock.format(Date.parse(listener.activeAt))}</td>
          <td class="notes">
            {#if listener.screenedOut}
              <div class="flag">This listener {listener.screenedOut}</div>
            {:else if screening?.kept === false}
              <div class="flag"><strong>Flagged:</strong> {screening.reason}</div>
            {:else if screening}
              <div>Passes</div>
            {/if}
            {#each listener.flags as flag (flag)}<div class="muted">{flag}</div>{/each}
            {#each listener.comments as comment, index (index)}<div><q>{comment}</q></div>{/each}
          </td>
          <td class="brief">
            {#if outcome === 'Not finished'}
              <a href="{link}session/{listener.token}" rel="external" target="_blank">
                Resume link
              </a>
            {/if}
            <Confirm summary="Delete" action="?/deleteListener" listener={id} />
          </td>
        </tr>
      {/each}
    </tbody>
  </table>
{/if}

<style>
  table {
    width: 100%;
    margin-bottom: 0.5rem;
    font-size: 0.9375rem;
  }

  tbody th {
    font-weight: normal;
  }

  tbody th div,
  .notes {
    overflow-wrap: anywhere;
  }

  .brief {
    white-space: nowrap;
  }

  .brief :global(summary) {
    padding-block: 0.1rem;
  }

  progress {
    width: 4.5rem;
    margin-inline-end: 0.4rem;
    accent-color: var(--accent);
  }

  .flag {
    color: var(--alert);
  }

  @media (width < 48rem) {
    thead {
      display: none;
    }

    tr {
      display: grid;
      padding: 0.5rem 0;
      border-bottom: 1px solid var(--line);
    }

    tr > * {
      padding: 0.1rem 0;
      border: 0;
    }
  }
</style>
