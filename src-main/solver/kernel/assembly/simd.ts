// AssemblyScript. Addresses are in bytes; strides are in doubles.

/** a·b + c, in one instruction where the build has relaxed SIMD. */
export function multiplyAdd(a: v128, b: v128, c: v128): v128 {
  if (ASC_FEATURE_RELAXED_SIMD) return f64x2.relaxed_madd(a, b, c);
  return f64x2.add(f64x2.mul(a, b), c);
}

/** The address of double number `index` from `base`. */
export function at(base: usize, index: i32): usize {
  return base + ((<usize>index) << 3);
}

export function loadIndex(base: usize, index: i32): i32 {
  return load<i32>(base + ((<usize>index) << 2));
}
