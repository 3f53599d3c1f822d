import { at } from './simd';

export { mixSteps, rememberStep, stepProducts } from './anderson';
export { multiplyDense } from './dense';
export { addRowSums, factorSparse, invertBlock } from './factor';
export { relax } from './relax';
export { multiplySparse } from './sparse';
export { addWeighted, multiplyEach } from './vectors';

/** The first address that the kernel's own buffers leave free. */
export function heapBase(): usize {
  return __heap_base;
}

export function copyBlock(target: usize, targetStride: i32, source: usize, stride: i32, rows: i32, columns: i32): void {
  for (let i = 0; i < rows; i++) memory.copy(at(target, i * targetStride), at(source, i * stride), columns * 8);
}
