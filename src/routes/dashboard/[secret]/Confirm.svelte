<script lang="ts">
  import { enhance } from '$app/forms';

  const { summary, action, listener }: { summary: string; action: string; listener?: string } =
    $props();
</script>

<details>
  <summary>{summary}</summary>
  <form method="POST" {action} use:enhance>
    <button name="listener" value={listener}>Delete for good</button>
  </form>
</details>

<style>
  button {
    border-color: var(--alert);
    color: var(--alert);
    white-space: nowrap;
  }
</style>
