<script lang="ts">
  import './theme.css';

  const { children } = $props();
</script>

{@render children()}
