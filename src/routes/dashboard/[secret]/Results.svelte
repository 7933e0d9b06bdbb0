<script lang="ts">
  import { resolve } from '$app/paths';

  const {
    secret,
    exportFileNames,
    hasSimulated,
  }: { secret: string; exportFileNames: string[]; hasSimulated: boolean } = $props();

  let includeSimulated = $state(false);
  const query = $derived(includeSimulated && hasSimulated ? '?include-simulated' : '');
</script>

<section class="card">
  <h2>Results</h2>
  <div class="row">
    <a
      class="button primary"
      href={resolve(`/dashboard/[secret]/report${query}`, { secret })}
      target="_blank"
    >
      Current report
    </a>
    {#if hasSimulated}
      <label class="tick">
        <input type="checkbox" bind:checked={includeSimulated} /> Include simulated sessions
      </label>
    {/if}
  </div>
  <ul class="row">
    {#each [...exportFileNames, 'results.sqlite'] as name (name)}
      <li>
        <a href={resolve(`/dashboard/[secret]/download/[name]${query}`, { secret, name })} download>
          {name}
        </a>
      </li>
    {/each}
  </ul>
  <p class="muted">The database is a full backup, simulated sessions included.</p>
</section>

<style>
  ul {
    gap: 0.5rem 1.25rem;
    padding: 0;
    list-style: none;
  }

  p {
    margin-bottom: 0;
  }
</style>
