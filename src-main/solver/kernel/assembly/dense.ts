// Dense products with packed panels and a register tile, after Goto and van de Geijn (2008).
import { at, multiplyAdd } from './simd';

// 12 accumulators and 3 operands fill the 15 vector registers that V8 allocates on x64.
const TILE_ROWS = 6;
const TILE_COLUMNS = 4;
const PANEL_ROWS = 144;
const PANEL_DEPTH = 256;

const packedA = memory.data(PANEL_ROWS * PANEL_DEPTH * 8, 16);
const packedB = memory.data(TILE_COLUMNS * PANEL_DEPTH * 8, 16);
const edgeTile = memory.data(TILE_ROWS * TILE_COLUMNS * 8, 16);

function addToRow(row: usize, left: v128, right: v128): void {
  v128.store(row, f64x2.add(v128.load(row), left));
  v128.store(row, f64x2.add(v128.load(row, 16), right), 16);
}

function multiplyTile(a: usize, depth: i32, c: usize, stride: i32): void {
  const zero = f64x2.splat(0);
  let left0 = zero;
  let right0 = zero;
  let left1 = zero;
  let right1 = zero;
  let left2 = zero;
  let right2 = zero;
  let left3 = zero;
  let right3 = zero;
  let left4 = zero;
  let right4 = zero;
  let left5 = zero;
  let right5 = zero;
  const end = at(packedB, depth * TILE_COLUMNS);
  let b = packedB;
  do {
    const left = v128.load(b);
    const right = v128.load(b, 16);
    let entry = v128.load64_splat(a, 0);
    left0 = multiplyAdd(entry, left, left0);
    right0 = multiplyAdd(entry, right, right0);
    entry = v128.load64_splat(a, 8);
    left1 = multiplyAdd(entry, left, left1);
    right1 = multiplyAdd(entry, right, right1);
    entry = v128.load64_splat(a, 16);
    left2 = multiplyAdd(entry, left, left2);
    right2 = multiplyAdd(entry, right, right2);
    entry = v128.load64_splat(a, 24);
    left3 = multiplyAdd(entry, left, left3);
    right3 = multiplyAdd(entry, right, right3);
    entry = v128.load64_splat(a, 32);
    left4 = multiplyAdd(entry, left, left4);
    right4 = multiplyAdd(entry, right, right4);
    entry = v128.load64_splat(a, 40);
    left5 = multiplyAdd(entry, left, left5);
    right5 = multiplyAdd(entry, right, right5);
    a += TILE_ROWS * 8;
    b += TILE_COLUMNS * 8;
  } while (b < end);
  addToRow(at(c, 0 * stride), left0, right0);
  addToRow(at(c, 1 * stride), left1, right1);
  addToRow(at(c, 2 * stride), left2, right2);
  addToRow(at(c, 3 * stride), left3, right3);
  addToRow(at(c, 4 * stride), left4, right4);
  addToRow(at(c, 5 * stride), left5, right5);
}

function multiplyEdgeTile(a: usize, depth: i32, c: usize, stride: i32, rows: i32, columns: i32): void {
  for (let i = 0; i < TILE_ROWS * TILE_COLUMNS; i += 2) v128.store(at(edgeTile, i), f64x2.splat(0));
  multiplyTile(a, depth, edgeTile, TILE_COLUMNS);
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++) {
      const entry = at(c, i * stride + j);
      store<f64>(entry, load<f64>(entry) + load<f64>(at(edgeTile, i * TILE_COLUMNS + j)));
    }
  }
}

/** One full tile's rows of A, as six consecutive entries for each step of the depth. */
function packRows(target: usize, a: usize, rowStep: i32, depthStep: i32, depth: i32): void {
  const row = (<usize>rowStep) << 3;
  for (const end = at(target, depth * TILE_ROWS); target < end; target += TILE_ROWS * 8) {
    v128.store(target, v128.load64_lane(a + row, v128.load64_zero(a), 1));
    v128.store(target, v128.load64_lane(a + 3 * row, v128.load64_zero(a + 2 * row), 1), 16);
    v128.store(target, v128.load64_lane(a + 5 * row, v128.load64_zero(a + 4 * row), 1), 32);
    a = at(a, depthStep);
  }
}

function packA(a: usize, rowStep: i32, depthStep: i32, rows: i32, depth: i32): void {
  let top = 0;
  for (; top + TILE_ROWS <= rows; top += TILE_ROWS)
    packRows(at(packedA, top * depth), at(a, top * rowStep), rowStep, depthStep, depth);
  for (let k = 0; k < depth && top < rows; k++) {
    for (let i = 0; i < TILE_ROWS; i++) {
      const entry = top + i < rows ? load<f64>(at(a, (top + i) * rowStep + k * depthStep)) : 0;
      store<f64>(at(packedA, top * depth + k * TILE_ROWS + i), entry);
    }
  }
}

function packB(b: usize, stride: i32, depth: i32, columns: i32): void {
  for (let k = 0; k < depth; k++) {
    const source = at(b, k * stride);
    const target = at(packedB, k * TILE_COLUMNS);
    if (columns == TILE_COLUMNS) {
      v128.store(target, v128.load(source));
      v128.store(target, v128.load(source, 16), 16);
    } else {
      for (let j = 0; j < TILE_COLUMNS; j++) store<f64>(at(target, j), j < columns ? load<f64>(at(source, j)) : 0);
    }
  }
}

function clearStrip(c: usize, stride: i32, rows: i32, columns: i32): void {
  for (let i = 0; i < rows; i++, c = at(c, stride)) {
    let j = 0;
    for (; j + 1 < columns; j += 2) v128.store(at(c, j), f64x2.splat(0));
    if (j < columns) store<f64>(at(c, j), 0);
  }
}

/**
 * C += A·B, with entry (i, k) of A at i·rowStep + k·depthStep, so that A may be a transpose.
 * With `replace`, C = A·B; C may then be B itself, provided that A fits one panel.
 */
export function multiplyDense(
  c: usize,
  strideC: i32,
  a: usize,
  rowStep: i32,
  depthStep: i32,
  b: usize,
  strideB: i32,
  rows: i32,
  columns: i32,
  depth: i32,
  replace: bool,
): void {
  if (replace && depth == 0) clearStrip(c, strideC, rows, columns);
  for (let k = 0; k < depth; k += PANEL_DEPTH) {
    const panelDepth = min(PANEL_DEPTH, depth - k);
    for (let top = 0; top < rows; top += PANEL_ROWS) {
      const panelRows = min(PANEL_ROWS, rows - top);
      packA(at(a, top * rowStep + k * depthStep), rowStep, depthStep, panelRows, panelDepth);
      for (let j = 0; j < columns; j += TILE_COLUMNS) {
        const width = min(TILE_COLUMNS, columns - j);
        packB(at(b, k * strideB + j), strideB, panelDepth, width);
        if (replace && k == 0) clearStrip(at(c, top * strideC + j), strideC, panelRows, width);
        for (let i = 0; i < panelRows; i += TILE_ROWS) {
          const tile = at(c, (top + i) * strideC + j);
          const panel = at(packedA, i * panelDepth);
          const height = min(TILE_ROWS, panelRows - i);
          if (height == TILE_ROWS && width == TILE_COLUMNS) multiplyTile(panel, panelDepth, tile, strideC);
          else multiplyEdgeTile(panel, panelDepth, tile, strideC, height, width);
        }
      }
    }
  }
}
