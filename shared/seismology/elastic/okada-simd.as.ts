// Okada's (1992) displacement gradients for shear slip, a vector of points at a time. The gradients need no
// logarithm or arc tangent. Symbols and groupings are those of okada-terms.ts.
import {
  add,
  addStrided,
  at,
  below,
  div,
  each,
  LANES,
  madd,
  msub,
  mul,
  mul3,
  neg,
  pick,
  root,
  size,
  strided,
  sub,
} from './lanes.as';

const ZERO_KM: f64 = SINGLE ? 1e-3 : 1e-6;

// Sums over a plane's corners: f1, f2 and f3 of the x, y and z derivatives, then of the displacement.
const SOURCE = memory.data(30 * 16, 16);
const IMAGE = SOURCE + 9 * 16;
const DEPTH = IMAGE + 9 * 16;

// The plane and the medium.
let sin = f64x2(0, 0);
let cos = f64x2(0, 0);
let alpha = f64x2(0, 0);
let secant = f64x2(0, 0);
let surfaceWeight = f64x2(0, 0);
let vertical = false;

// The present corner. A name such as r3 is 1 / R³.
let strikeSlip = f64x2(0, 0);
let dipSlip = f64x2(0, 0);
let R = f64x2(0, 0);
let r1 = f64x2(0, 0);
let r3 = f64x2(0, 0);
let yt = f64x2(0, 0);
let dt = f64x2(0, 0);
let X11 = f64x2(0, 0);
let X32 = f64x2(0, 0);
let Y11 = f64x2(0, 0);
let Y32 = f64x2(0, 0);

export function heapStart(): usize {
  return (__heap_base + 15) & ~15;
}

function snap(km: v128): v128 {
  return v128.andnot(km, below(size(km), each(ZERO_KM)));
}

/** 1 / (R + s), or 0 on the line of an edge, where it cancels between corners. */
function overSum(s: v128, offAxisSquared: v128): v128 {
  const behind = below(s, each(0));
  const divisor = pick(behind, offAxisSquared, add(R, s));
  return v128.and(div(pick(behind, sub(R, s), each(1)), divisor), below(each(0), divisor));
}

function setCorner(xi: v128, eta: v128, q: v128): void {
  const offStrike = madd(mul(q, q), eta, eta);
  const offDip = madd(mul(q, q), xi, xi);
  R = root(madd(offStrike, xi, xi));
  r1 = v128.and(div(each(1), R), below(each(0), R));
  r3 = mul3(r1, r1, r1);
  yt = madd(mul(eta, cos), q, sin);
  dt = msub(mul(eta, sin), q, cos);
  X11 = mul(r1, overSum(xi, offStrike));
  Y11 = mul(r1, overSum(eta, offDip));
  X32 = mul3(madd(each(2), xi, r1), X11, X11);
  Y32 = mul3(madd(each(2), eta, r1), Y11, Y11);
}

function gather(sums: usize, slot: usize, ofStrikeSlip: v128, ofDipSlip: v128): void {
  v128.store(sums + slot * 16, madd(madd(at(sums, slot), strikeSlip, ofStrikeSlip), dipSlip, ofDipSlip));
}

function gatherFullSpace(sums: usize, xi: v128, eta: v128, q: v128, b: v128, h: v128): void {
  const a = mul(each(0.5), sub(each(1), alpha));
  const xiY = mul(xi, Y11);
  const qY = mul(q, Y11);
  const xi2Y = mul3(xi, xi, Y32);
  const q3 = mul(q, r3);
  const qX = mul(q, X32);
  const bq = mul(b, q);
  const bXi = mul(b, xi);
  const bEta = mul(b, eta);
  const yX = mul(yt, X11);
  const dX = mul(dt, X11);
  const bE = mul(b, msub(mul(sin, r1), yt, q3));
  const bEz = mul(b, madd(mul(cos, r1), dt, q3));
  const F = madd(mul(dt, r3), xi2Y, sin);
  const Fz = madd(mul(yt, r3), xi2Y, cos);
  const G = msub(mul(add(X11, X11), sin), yt, qX);
  const Gz = madd(mul(add(X11, X11), cos), dt, qX);
  const cross = neg(mul(bXi, q3));
  gather(sums, 0, neg(madd(mul(a, qY), bq, xi2Y)), cross);
  gather(sums, 1, cross, neg(madd(mul(h, qY), bEta, q3)));
  gather(sums, 2, madd(mul(a, xiY), bXi, mul3(q, q, Y32)), madd(mul(a, r1), bq, q3));
  gather(sums, 3, madd(madd(mul3(a, xiY, sin), h, dX), bXi, F), bE);
  gather(sums, 4, bE, madd(madd(mul3(h, xiY, sin), a, dX), bEta, G));
  gather(sums, 5, msub(mul(a, madd(mul(cos, r1), qY, sin)), bq, F), msub(mul(a, yX), bq, G));
  gather(sums, 6, madd(madd(mul3(a, xiY, cos), h, yX), bXi, Fz), bEz);
  gather(sums, 7, bEz, madd(madd(mul3(h, xiY, cos), a, yX), bEta, Gz));
  gather(sums, 8, msub(mul(a, msub(mul(qY, cos), sin, r1)), bq, Fz), neg(madd(mul(a, dX), bq, Gz)));
}

function gatherSurface(xi: v128, q: v128): void {
  const Rd = add(R, dt);
  const rd = v128.and(div(each(1), Rd), below(each(0), Rd));
  const D11 = mul(r1, rd);
  const xiY = mul(xi, Y11);
  const xiD = mul(xi, D11);
  const J2 = mul3(xiD, yt, rd);
  const J5 = neg(mul(add(dt, mul3(yt, yt, rd)), D11));
  const K1 = vertical ? mul3(xiD, q, rd) : mul(msub(xiD, xiY, sin), secant);
  const K3 = vertical ? mul3(sin, rd, madd(each(-1), xi, xiD)) : mul(msub(mul(q, Y11), yt, D11), secant);
  const J3 = vertical
    ? mul3(xi, mul(rd, rd), sub(each(0.5), mul3(q, q, D11)))
    : mul(msub(K1, J2, sin), secant);
  const J6 = vertical ? mul3(yt, mul(rd, rd), msub(each(0.5), xi, xiD)) : mul(msub(K3, J5, sin), secant);
  const J1 = msub(mul(J5, cos), J6, sin);
  const J4 = sub(msub(mul(J3, sin), J2, cos), xiY);
  // This part comes last for its corner, so its weights can go into the slip.
  strikeSlip = mul(strikeSlip, surfaceWeight);
  dipSlip = mul3(dipSlip, surfaceWeight, cos);
  gather(IMAGE, 0, neg(J1), J4);
  gather(IMAGE, 1, neg(J2), J5);
  gather(IMAGE, 2, neg(J3), J6);
  gather(IMAGE, 3, add(xiY, J4), J1);
  gather(IMAGE, 4, add(r1, J5), J2);
  gather(IMAGE, 5, msub(J6, q, Y11), J3);
  gather(IMAGE, 6, K1, neg(K3));
  gather(IMAGE, 7, mul(yt, D11), neg(xiD));
  gather(IMAGE, 8, madd(r1, K3, sin), msub(mul(K1, sin), xiY, cos));
}

/** X53 or Y53, from X11 or Y11. */
function fifthOrder(s: v128, first: v128): v128 {
  const share = mul(s, r1);
  return mul(madd(each(8), share, madd(each(9), each(3), share)), mul3(first, first, first));
}

function gatherDepth(xi: v128, eta: v128, q: v128, z: v128): void {
  const a = sub(each(1), alpha);
  const ct = add(dt, z);
  const ac = mul(alpha, ct);
  const h = sub(mul(q, cos), z);
  const r5 = mul3(each(3), r3, mul(r1, r1));
  const c5 = mul(ct, r5);
  const cq5 = mul(c5, q);
  const xi2 = mul(xi, xi);
  const qY32 = mul(q, Y32);
  const qX53 = mul(q, fifthOrder(xi, X11));
  const Z32 = msub(mul(sin, r3), h, Y32);
  const Y0 = msub(Y11, xi2, Y32);
  const Z0 = msub(Z32, xi2, msub(mul(sin, r5), h, fifthOrder(eta, Y11)));
  const qZ0 = mul(q, Z0);
  const Z = madd(add(Z32, Z0), z, Y32);
  const P = madd(mul(cos, r3), qY32, sin);
  const Pz = msub(mul(sin, r3), qY32, cos);
  const Q = msub(mul(c5, dt), Z, sin);
  const Qz = add(msub(mul(c5, yt), Z, cos), qY32);
  const yY0 = msub(mul(yt, r3), Y0, cos);
  const dY0 = msub(mul(dt, r3), Y0, sin);
  const S = msub(mul3(add(ct, dt), r3, sin), yt, cq5);
  const Sz = madd(mul3(add(ct, dt), r3, cos), dt, cq5);
  const q2 = add(q, q);
  const T = sub(mul(madd(dt, q2, cos), X32), mul3(yt, eta, qX53));
  const Tz = add(mul(msub(yt, q2, sin), X32), mul3(dt, eta, qX53));
  const V = sub(mul(madd(yt, q2, sin), X32), mul3(yt, q, qX53));
  const Vz = sub(mul(msub(dt, q2, cos), X32), mul3(dt, q, qX53));
  const aCos = mul(a, cos);
  const aSin2 = mul(add(a, a), sin);
  const ydX = mul3(yt, dt, X32);
  const Y0Sin = mul(Y0, sin);
  const qYSin = mul3(q, Y11, sin);
  const acq3 = mul3(ac, q, r3);
  gather(
    DEPTH,
    0,
    msub(mul(aCos, Y0), alpha, qZ0),
    mul(xi, msub(madd(mul(alpha, cq5), qY32, sin), aCos, r3)),
  );
  gather(
    DEPTH,
    1,
    mul(xi, msub(mul(alpha, cq5), a, madd(P, qY32, sin))),
    sub(mul3(alpha, eta, cq5), mul3(a, yt, r3)),
  );
  gather(
    DEPTH,
    2,
    mul(xi, msub(mul(alpha, sub(mul(c5, eta), Z)), aCos, qY32)),
    madd(dY0, ac, sub(r3, mul3(q, q, r5))),
  );
  gather(
    DEPTH,
    3,
    neg(mul(xi, madd(mul(aCos, P), alpha, Q))),
    msub(sub(mul(Y0Sin, sin), mul3(a, eta, r3)), alpha, S),
  );
  gather(
    DEPTH,
    4,
    msub(sub(mul(aSin2, dY0), mul3(yt, cos, r3)), alpha, msub(S, eta, r3)),
    msub(mul(a, sub(X11, mul3(yt, yt, X32))), ac, T),
  );
  gather(
    DEPTH,
    5,
    madd(sub(mul(yY0, sin), mul3(a, q, r3)), alpha, msub(Sz, madd(qZ0, Y0, cos), sin)),
    madd(add(mul3(xi, P, sin), ydX), ac, V),
  );
  gather(DEPTH, 6, mul(xi, msub(mul(aCos, Pz), alpha, Qz)), msub(msub(mul(Y0Sin, cos), q, r3), alpha, Sz));
  gather(DEPTH, 7, msub(madd(mul3(dt, cos, r3), aSin2, yY0), alpha, Sz), msub(mul(a, ydX), ac, Tz));
  gather(
    DEPTH,
    8,
    msub(mul(yY0, cos), alpha, msub(madd(S, qZ0, cos), Y0Sin, sin)),
    msub(sub(sub(X11, mul3(xi, Pz, sin)), mul3(dt, dt, X32)), ac, Vz),
  );
  gather(DEPTH, 9, mul(xi, sub(mul(aCos, Y11), mul3(alpha, q, Z32))), sub(sub(mul(aCos, r1), qYSin), acq3));
  gather(
    DEPTH,
    10,
    sub(madd(mul(aCos, r1), add(a, a), qYSin), acq3),
    sub(mul3(a, yt, X11), mul3(ac, mul(eta, q), X32)),
  );
  gather(
    DEPTH,
    11,
    msub(mul3(aCos, q, Y11), alpha, madd(msub(mul3(ct, eta, r3), z, Y11), xi2, Z32)),
    neg(madd(madd(mul3(xi, Y11, sin), dt, X11), ac, sub(X11, mul3(q, q, X32)))),
  );
}

function gatherCorners(corners: usize, end: usize, x: v128, y: v128, z: v128, depth: v128): void {
  for (let slot: usize = 0; slot < 30; slot++) v128.store(SOURCE + slot * 16, each(0));
  const pSource = madd(mul(y, cos), add(depth, z), sin);
  const qSource = snap(msub(mul(y, sin), add(depth, z), cos));
  const pImage = madd(mul(y, cos), sub(depth, z), sin);
  const qImage = snap(msub(mul(y, sin), sub(depth, z), cos));
  const b = mul(alpha, each(0.5));
  for (let corner = corners; corner < end; corner += 32) {
    const xi = snap(sub(x, each(load<f64>(corner))));
    const etaSource = snap(sub(pSource, each(load<f64>(corner, 8))));
    const etaImage = snap(sub(pImage, each(load<f64>(corner, 8))));
    strikeSlip = each(load<f64>(corner, 16));
    dipSlip = each(load<f64>(corner, 24));
    inline.always(setCorner(xi, etaSource, qSource));
    inline.always(gatherFullSpace(SOURCE, xi, etaSource, qSource, b, each(0.5)));
    inline.always(setCorner(xi, etaImage, qImage));
    inline.always(gatherFullSpace(IMAGE, xi, etaImage, qImage, sub(b, each(1)), each(-0.5)));
    gatherDepth(xi, etaImage, qImage, z);
    gatherSurface(xi, qImage);
  }
}

/** Joins the parts of the derivative along one axis, and leaves ux, uy and uz in its slots of IMAGE. */
function joinParts(axis: usize, z: v128): void {
  const slot = axis * 3;
  for (let f = slot; f < slot + 3; f++) {
    const deep = mul(z, at(DEPTH, f));
    v128.store(DEPTH + f * 16, axis === 2 ? add(deep, at(DEPTH, f + 3)) : deep);
    v128.store(IMAGE + f * 16, madd(at(IMAGE, f), each(axis === 2 ? 1 : -1), at(SOURCE, f)));
  }
  const f2 = at(IMAGE, slot + 1);
  const f3 = at(IMAGE, slot + 2);
  const deep2 = at(DEPTH, slot + 1);
  const deep3 = at(DEPTH, slot + 2);
  v128.store(IMAGE + slot * 16, add(at(IMAGE, slot), at(DEPTH, slot)));
  v128.store(IMAGE + slot * 16, msub(mul(add(f2, deep2), cos), add(f3, deep3), sin), 16);
  v128.store(IMAGE + slot * 16, madd(mul(sub(f2, deep2), sin), sub(f3, deep3), cos), 32);
}

function addComponent(tensors: usize, component: usize, value: v128): void {
  addStrided(tensors + component * 8, 48, value);
}

/** Hooke's law on the gradient in IMAGE, turned from a strike with sine s and cosine c to east, north, up. */
function addTensors(tensors: usize, s: v128, c: v128, lambda: v128, mu: v128): void {
  const pressure = mul(lambda, add(add(at(IMAGE, 0), at(IMAGE, 4)), at(IMAGE, 8)));
  const xx = madd(pressure, add(mu, mu), at(IMAGE, 0));
  const yy = madd(pressure, add(mu, mu), at(IMAGE, 4));
  const xy = mul(mu, add(at(IMAGE, 1), at(IMAGE, 3)));
  const xz = mul(mu, add(at(IMAGE, 2), at(IMAGE, 6)));
  const yz = mul(mu, add(at(IMAGE, 5), at(IMAGE, 7)));
  const twist = mul3(add(xy, xy), s, c);
  addComponent(tensors, 0, sub(add(mul3(xx, s, s), mul3(yy, c, c)), twist));
  addComponent(tensors, 1, madd(mul3(sub(xx, yy), s, c), xy, msub(mul(s, s), c, c)));
  addComponent(tensors, 2, msub(mul(xz, s), yz, c));
  addComponent(tensors, 3, add(add(mul3(xx, c, c), mul3(yy, s, s)), twist));
  addComponent(tensors, 4, madd(mul(xz, c), yz, s));
  addComponent(tensors, 5, madd(pressure, add(mu, mu), at(IMAGE, 8)));
}

export function setDip(sinDip: f64, cosDip: f64): void {
  sin = each(sinDip);
  cos = each(cosDip);
  vertical = cosDip === 0;
  secant = each(vertical ? 0 : 1 / cosDip);
}

/** Adds one plane's stress to six doubles a point. Points are east, north and depth, and are read in whole vectors. */
export function addStress(
  corners: usize,
  cornerCount: usize,
  points: usize,
  pointCount: usize,
  tensors: usize,
  east: f64,
  north: f64,
  depth: f64,
  sinStrike: f64,
  cosStrike: f64,
  lambda: f64,
  mu: f64,
): void {
  alpha = each((lambda + mu) / (lambda + 2 * mu));
  surfaceWeight = mul(each(mu / (lambda + mu)), sin);
  const s = each(sinStrike);
  const c = each(cosStrike);
  for (let first: usize = 0; first < pointCount; first += LANES) {
    const toEast = sub(strided(points + first * 24, 24), each(east));
    const toNorth = sub(strided(points + first * 24 + 8, 24), each(north));
    const down = strided(points + first * 24 + 16, 24);
    const z = neg(v128.and(down, below(each(0), down)));
    const x = madd(mul(toEast, s), toNorth, c);
    const y = msub(mul(toNorth, s), toEast, c);
    gatherCorners(corners, corners + cornerCount * 32, x, y, z, each(depth));
    for (let axis: usize = 0; axis < 3; axis++) joinParts(axis, z);
    addTensors(tensors + first * 48, s, c, each(lambda / (2 * Math.PI)), each(mu / (2 * Math.PI)));
  }
}
