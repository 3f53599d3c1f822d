import { fused, plain } from 'virtual:kernel-bytes';

/** The exports of the `assembly` folder, which documents their arguments. All are numbers; flags are 0 or 1. */
export interface KernelExports {
  memory: WebAssembly.Memory;
  heapBase(): number;
  copyBlock(...args: number[]): void;
  multiplyDense(...args: number[]): void;
  multiplySparse(...args: number[]): void;
  addRowSums(...args: number[]): void;
  invertBlock(...args: number[]): void;
  relax(...args: number[]): void;
  factorSparse(...args: number[]): void;
  addWeighted(...args: number[]): number;
  multiplyEach(...args: number[]): void;
  rememberStep(...args: number[]): number;
  stepProducts(...args: number[]): void;
  mixSteps(...args: number[]): void;
}

export type KernelBuild = 'fused' | 'plain';

const bytesOf = (build: KernelBuild): Uint8Array<ArrayBuffer> =>
  Buffer.from(build === 'fused' ? fused : plain, 'base64');
const modules: Partial<Record<KernelBuild, WebAssembly.Module>> = {};
let fastest: KernelBuild | undefined;

/** An instance with a memory of its own. A process can hold only about 125, so `Kernel` reuses them. */
export function instantiateKernel(build?: KernelBuild): KernelExports {
  build ??= fastest ??= WebAssembly.validate(bytesOf('fused')) ? 'fused' : 'plain';
  const module = (modules[build] ??= new WebAssembly.Module(bytesOf(build)));
  return new WebAssembly.Instance(module).exports as unknown as KernelExports;
}
