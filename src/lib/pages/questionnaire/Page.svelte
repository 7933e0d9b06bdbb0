<script module lang="ts">
  import type { StepView } from '../../contract/protocol.ts';
  import { fill } from '../../texts/fill.ts';
  import { sentenceAbout } from '../shared/missing.ts';
  import type { PageState } from '../shared/page-state.svelte.ts';
  import type { Settings } from './definition.ts';
  import { faultIn, type Reply } from './question.ts';

  export type State = PageState<Settings, Reply[]>;

  export function blankAnswer({ settings }: StepView<Settings>): Reply[] {
    return settings.questions.map(({ type, initial }) => {
      if (type !== 'number' || initial === null) return initial;
      return Number.isFinite(parseFloat(initial)) ? parseFloat(initial) : null;
    });
  }

  function plainText(html: string): string {
    return new DOMParser().parseFromString(html, 'text/html').body.textContent.trim();
  }

  export function missing({ view, answer, texts }: State): string[] {
    const { questions } = view.settings;
    const names = questions.map(({ label }) => plainText(label).replace(/[.:?]$/, ''));
    const faults = questions.map((question, index) => faultIn(question, answer[index]));
    const outOfRange = questions.flatMap(({ min, max }, index) =>
      faults[index] === 'range'
        ? fill(texts.mustBeInRange, { name: names[index], min: min ?? '−∞', max: max ?? '∞' })
        : [],
    );
    return [
      ...sentenceAbout(texts.mustAnswer, names, (index) => faults[index] === 'blank'),
      ...outOfRange,
    ];
  }
</script>

<script lang="ts">
  import { studyLimits } from '../../contract/limits.ts';
  import Choice from '../shared/Choice.svelte';
  import Choices from '../shared/Choices.svelte';
  import Html from '../shared/Html.svelte';
  import LikertScale from '../shared/LikertScale.svelte';

  const { page }: { page: State } = $props();
  const { questions } = $derived(page.view.settings);
  const maxlength = studyLimits.textCharacters;

  function toggled(chosen: number[], point: number): number[] {
    return chosen.includes(point) ? chosen.filter((other) => other !== point) : [...chosen, point];
  }
</script>

{#if questions.length > 0}
  <div class="card">
    {#each questions as { type, label, optional, min, max, points }, index (index)}
      {@const id = `question-${index}`}
      {@const reply = page.answer[index]}
      <!-- No autocomplete: at a shared computer it would offer the last listener's answers. -->
      {@const field = { 'aria-labelledby': id, required: !optional, autocomplete: 'off' } as const}
      <div>
        <div class="label" {id}>
          <Html html={label} inline />
          {#if optional}<span class="muted">({page.texts.optional})</span>{/if}
        </div>
        {#if type === 'likert'}
          <LikertScale
            {points}
            chosen={typeof reply === 'number' ? reply : null}
            labelledBy={id}
            onchoose={(point) => (page.answer[index] = point)}
          />
        {:else if type === 'select'}
          <select {...field} bind:value={page.answer[index]}>
            <option value={null}>{page.texts.chooseOne}</option>
            {#each points as choice, point (point)}
              <option value={point}>{plainText(choice.label) || choice.value}</option>
            {/each}
          </select>
        {:else if type === 'multiple_choice'}
          {@const chosen = Array.isArray(reply) ? reply : []}
          <Choices labelledBy={id} multiple>
            {#each points as choice, point (point)}
              <Choice
                group={id}
                type="checkbox"
                checked={chosen.includes(point)}
                onchoose={() => (page.answer[index] = toggled(chosen, point))}
              >
                <Html html={choice.label} inline />
              </Choice>
            {/each}
          </Choices>
        {:else if type === 'number'}
          <input type="number" step="any" {min} {max} {...field} bind:value={page.answer[index]} />
        {:else if type === 'long_text'}
          <textarea rows="4" {maxlength} {...field} bind:value={page.answer[index]}></textarea>
        {:else}
          <input type="text" {maxlength} {...field} bind:value={page.answer[index]} />
        {/if}
      </div>
    {/each}
  </div>
{/if}

<style>
  .card {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 1.25rem;
  }

  .label {
    margin-bottom: 0.35rem;
  }

  select {
    width: 100%;
    max-width: 24rem;
    min-height: 2.75rem;
    padding: 0 0.5rem;
    border: 1px solid var(--edge);
    border-radius: 0.5rem;
    background: var(--surface);
    color: inherit;
    font: inherit;
  }

  [type='number'] {
    max-width: 9rem;
  }
</style>
