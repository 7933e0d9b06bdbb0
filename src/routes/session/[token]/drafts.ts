// Work that is not yet submitted, kept in the browser so that a reload loses none of it.
import type { StepView, Work } from '$lib/contract/protocol.ts';

export interface Draft extends Work {
  readonly heardToEnd: readonly boolean[];
}

export interface Drafts {
  read(view: StepView): Draft | undefined;
  write(view: StepView, draft: Draft): void;
  remove(view: StepView): void;
}

/** Storage may be blocked or full. The test then goes on without drafts. */
function tolerantly<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

export function draftsOf(token: string): Drafts {
  // With the version in the key, a draft never hides what another tab has saved since.
  const key = ({ position, version }: StepView) => `colorless:${token}:${position}:${version}`;
  return {
    read: (view) => tolerantly(() => JSON.parse(localStorage.getItem(key(view)) ?? '') as Draft),
    write: (view, draft) =>
      tolerantly(() => localStorage.setItem(key(view), JSON.stringify(draft))),
    remove: (view) => tolerantly(() => localStorage.removeItem(key(view))),
  };
}
