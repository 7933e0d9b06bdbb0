import type { Component } from 'svelte';
import type { StepView } from '../contract/protocol.ts';
import type { PageState } from './shared/page-state.svelte.ts';

/** What a page type's Page.svelte exports. */
interface PageModule {
  readonly default: Component<{ page: PageState }>;
  blankAnswer(view: StepView): unknown;
  /** What keeps the listener from going on, in sentences. */
  missing(page: PageState): string[];
}

// Loaded at once, so that a connection lost later cannot leave a page without its code.
const modules = import.meta.glob<PageModule>('./*/Page.svelte', { eager: true });

export function pageModule(type: string): PageModule {
  return modules[`./${type}/Page.svelte`];
}
