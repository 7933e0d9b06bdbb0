<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    group: string;
    type?: 'radio' | 'checkbox';
    checked: boolean;
    disabled?: boolean;
    onchoose: () => void;
    children: Snippet;
  }

  const { group, type = 'radio', checked, disabled = false, onchoose, children }: Props = $props();
</script>

<label class="tick" class:checked class:disabled>
  <input {type} name={group} {checked} {disabled} onchange={onchoose} />
  {@render children()}
</label>

<style>
  label {
    padding: 0.25rem 0.9rem 0.25rem 0.7rem;
    border: 1px solid var(--line);
    border-radius: 0.5rem;
  }

  .checked {
    border-color: var(--accent);
    background: var(--wash);
  }

  .disabled {
    color: var(--muted);
    cursor: default;
  }
</style>
