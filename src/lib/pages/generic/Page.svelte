<!-- The heading and the content, which every page has, are all there is to show. -->
<script module lang="ts">
  export const blankAnswer = () => null;
  export const missing = () => [];
</script>
