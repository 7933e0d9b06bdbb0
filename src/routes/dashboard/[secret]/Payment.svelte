<script lang="ts">
  import { median } from 'simple-statistics';
  import { resolve } from '$app/paths';
  import type { Payee } from '$lib/results/payments.ts';

  const { payees, secret }: { payees: readonly Payee[]; secret: string } = $props();

  const groups = $derived(
    ['Finished', 'Screened out', 'Not finished']
      .map((outcome) => ({ outcome, own: payees.filter((one) => one.outcome === outcome) }))
      .filter(({ own }) => own.length > 0),
  );
</script>

<section class="card">
  <h2>Payment</h2>
  <p class="muted">
    Each participant id once, by its best outcome. Those whom screening flagged afterwards did the
    work, and are among the finished.
    <a
      href={resolve('/dashboard/[secret]/download/[name]', { secret, name: 'payments.csv' })}
      download
    >
      payments.csv
    </a>
  </p>
  <div class="groups">
    {#each groups as { outcome, own } (outcome)}
      {@const minutes = median(own.map((one) => one.minutes)).toFixed(1)}
      <label>
        <strong>{outcome}: {own.length}</strong>
        <span class="muted">median {minutes} min</span>
        <textarea readonly rows="3" value={own.map((one) => one.participant).join('\n')}></textarea>
      </label>
    {/each}
  </div>
</section>

<style>
  .groups {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(16rem, 100%), 1fr));
    gap: 1rem;
  }

  textarea {
    font:
      0.875rem/1.4 ui-monospace,
      monospace;
  }
</style>
