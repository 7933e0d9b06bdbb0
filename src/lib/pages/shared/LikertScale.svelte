<script lang="ts">
  import Choice from './Choice.svelte';
  import Choices from './Choices.svelte';
  import Html from './Html.svelte';
  import type { LikertPoint } from './likert-points.ts';

  interface Props {
    points: readonly LikertPoint[];
    chosen: number | null;
    label?: string;
    labelledBy?: string;
    disabled?: boolean;
    onchoose: (index: number) => void;
  }

  const { points, chosen, label, labelledBy, disabled, onchoose }: Props = $props();
  const group = $props.id();

  function imageOf({ image, selectedImage, passedImage }: LikertPoint, index: number) {
    if (chosen === null || index > chosen) return image;
    return (index === chosen ? selectedImage : passedImage) ?? image;
  }
</script>

<Choices {label} {labelledBy}>
  {#each points as point, index (index)}
    {@const image = imageOf(point, index)}
    <Choice {group} {disabled} checked={chosen === index} onchoose={() => onchoose(index)}>
      {#if image}<img src={image} alt={point.label ? '' : point.value} />{/if}
      <Html html={point.label} inline />
    </Choice>
  {/each}
</Choices>

<style>
  img {
    max-width: 6rem;
    max-height: 4rem;
  }
</style>
