import type { Pass } from './assembler.ts';
import type { Cell, Workspace } from './workspace.ts';

/** A way to solve Px = b for one kind of feedback and one size. */
export interface Route {
  readonly space: Workspace;
  /** For each line: x, and the g for which dL = Re(gᵀdx). */
  readonly states: readonly Cell[];
  readonly sensitivities: readonly Cell[];
  /** The place of a value that `solve` makes large where it has lost digits. */
  readonly risk: number;
  /** Fills `states`. */
  readonly solve: readonly Pass[];
  /** Adds what `sensitivities` imply to the route's own sums. */
  readonly pullBack: readonly Pass[];
  /**
   * Takes up new coefficients, and returns the line that each of `states` now stands for, or
   * nothing if the route would be inaccurate for them.
   */
  load(coefficients: Float64Array): readonly number[] | undefined;
  /** Moves its sums into the gradient of b and of the feedback. */
  drainInto(gradient: Float64Array): void;
}
