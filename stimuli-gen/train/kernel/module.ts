import { loadKernel } from '../../load-kernel.ts';

type Global = { readonly value: number };
type Arrays =
  | 'batch'
  | 'coefficients'
  | 'gradient'
  | 'lineGains'
  | 'lowPhasors'
  | 'highPhasors'
  | 'adjoints'
  | 'states';

/** What assembly/index.ts exports. Arrays are given and returned by address. */
export interface KernelExports extends Readonly<Record<Arrays | 'MAX_BATCH', Global>> {
  readonly memory: { readonly buffer: ArrayBuffer };
  allocate(bytes: number): number;
  combine(sum: number, p: number, a: number, q: number, b: number, count: number): void;
  addProduct(sum: number, base: number, a: number, b: number, size: number, width: number): void;
  configure(route: number, lines: number, stages: number, coefficientCount: number): void;
  layOutPhasors(quads: number, bits: number): void;
  prepare(): void;
  solve(first: number): void;
  pullBack(): void;
  drainSums(): void;
  sumLoss(count: number, withGradient: boolean): number;
  drainPower(): number;
}

/** A copy of the kernel with a memory of its own. */
export const instantiate = () => loadKernel('train/kernel') as KernelExports;
