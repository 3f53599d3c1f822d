/** The compiled `assembly` folder in base64, supplied by scripts/kernel-plugin.ts. */
declare module 'virtual:kernel-bytes' {
  /** Needs relaxed SIMD, which Node 20 lacks. */
  export const fused: string;
  export const plain: string;
}
