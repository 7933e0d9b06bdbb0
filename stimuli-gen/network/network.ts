/** Row-major: entry [i][j] feeds line j's output to line i's input. */
export type Matrix = readonly (readonly number[])[];

export type Feedback =
  | { readonly type: 'orthogonal'; readonly matrix: Matrix }
  | { readonly type: 'householder'; readonly vector: readonly number[] }
  | {
      /** With the input first, it passes the matrix at once, and the output is taken after it. */
      readonly type: 'scattering' | 'scattering-input-first';
      readonly matrices: readonly Matrix[];
      readonly delays: readonly (readonly number[])[];
    };

/** Schroeder's allpass section, (z⁻ᵐ − g) / (1 − g·z⁻ᵐ). */
export interface Allpass {
  readonly delay: number;
  readonly gain: number;
}

/** The lossless prototype of a feedback delay network; decay is chosen when it is rendered. */
export interface Network {
  readonly sampleRate: number;
  readonly delays: readonly number[];
  readonly inputGains: readonly number[];
  readonly outputGains: readonly number[];
  readonly feedback: Feedback;
  /** Sections in series that spread the input in time, before the input gains. */
  readonly diffuser?: readonly Allpass[];
}
