/** Row-major: entry [i][j] feeds line j's output to line i's input. */
export type Matrix = readonly (readonly number[])[];

export type Feedback =
  | { readonly type: 'orthogonal'; readonly matrix: Matrix }
  | { readonly type: 'householder'; readonly vector: readonly number[] }
  | {
      readonly type: 'scattering';
      readonly matrices: readonly Matrix[];
      readonly delays: readonly (readonly number[])[];
    };

/** The lossless prototype of a feedback delay network; decay is chosen when it is rendered. */
export interface Network {
  readonly sampleRate: number;
  readonly delays: readonly number[];
  readonly inputGains: readonly number[];
  readonly outputGains: readonly number[];
  readonly feedback: Feedback;
}
