// Arithmetic on two doubles at once, or on four singles where the build sets SINGLE. AssemblyScript has no
// operators for vectors; the optimiser inlines these.

export const LANES: usize = SINGLE ? 4 : 2;

export function each(value: f64): v128 {
  return SINGLE ? f32x4.splat(<f32>value) : f64x2.splat(value);
}

export function at(vectors: usize, index: usize): v128 {
  return v128.load(vectors + index * 16);
}

export function add(a: v128, b: v128): v128 {
  return SINGLE ? f32x4.add(a, b) : f64x2.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return SINGLE ? f32x4.sub(a, b) : f64x2.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return SINGLE ? f32x4.mul(a, b) : f64x2.mul(a, b);
}

export function div(a: v128, b: v128): v128 {
  return SINGLE ? f32x4.div(a, b) : f64x2.div(a, b);
}

export function neg(a: v128): v128 {
  return SINGLE ? f32x4.neg(a) : f64x2.neg(a);
}

export function size(a: v128): v128 {
  return SINGLE ? f32x4.abs(a) : f64x2.abs(a);
}

export function root(a: v128): v128 {
  return SINGLE ? f32x4.sqrt(a) : f64x2.sqrt(a);
}

export function mul3(a: v128, b: v128, c: v128): v128 {
  return mul(mul(a, b), c);
}

/** a + b × c. */
export function madd(a: v128, b: v128, c: v128): v128 {
  return add(a, mul(b, c));
}

/** a − b × c. */
export function msub(a: v128, b: v128, c: v128): v128 {
  return sub(a, mul(b, c));
}

/** A mask of the lanes where a < b. */
export function below(a: v128, b: v128): v128 {
  return SINGLE ? f32x4.lt(a, b) : f64x2.lt(a, b);
}

export function pick(mask: v128, where: v128, elsewhere: v128): v128 {
  return v128.bitselect(where, elsewhere, mask);
}

/** A vector of the doubles at `address` and at each `stride` bytes after it. */
export function strided(address: usize, stride: usize): v128 {
  const first = load<f64>(address);
  const second = load<f64>(address + stride);
  if (!SINGLE) return f64x2(first, second);
  return f32x4(
    <f32>first,
    <f32>second,
    <f32>load<f64>(address + 2 * stride),
    <f32>load<f64>(address + 3 * stride),
  );
}

/** Adds each lane to its double. */
export function addStrided(address: usize, stride: usize, value: v128): void {
  if (SINGLE) {
    addTo(address, f32x4.extract_lane(value, 0));
    addTo(address + stride, f32x4.extract_lane(value, 1));
    addTo(address + 2 * stride, f32x4.extract_lane(value, 2));
    addTo(address + 3 * stride, f32x4.extract_lane(value, 3));
  } else {
    addTo(address, f64x2.extract_lane(value, 0));
    addTo(address + stride, f64x2.extract_lane(value, 1));
  }
}

function addTo(address: usize, value: f64): void {
  store<f64>(address, load<f64>(address) + value);
}
