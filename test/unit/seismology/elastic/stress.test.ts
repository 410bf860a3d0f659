import fc from 'fast-check';
import { expect, it } from 'vitest';
import { dot, planeAxes } from '../../../../shared/math/geometry/nodal-planes.ts';
import { type Point, subdivide } from '../../../../shared/math/geometry/rectangle.ts';
import { optimalPlanes, stressFavouring } from '../../../../shared/seismology/elastic/optimal-planes.ts';
import {
  coulombChange,
  type Patch,
  resolveStress,
  stressAt,
  type Tensor,
} from '../../../../shared/seismology/elastic/stress.ts';
import {
  cornerMeshes,
  roughStressField,
  stressField,
} from '../../../../shared/seismology/elastic/stress-field.ts';

const tenths = (min: number, max: number) => fc.integer({ min: 10 * min, max: 10 * max }).map((n) => n / 10);
const plane = fc.record({
  strike: tenths(0, 360),
  dip: fc.oneof(tenths(0, 90), fc.constant(90)),
  rake: tenths(-180, 180),
});
const vertical = { east: 0, north: 0, depth: 6, strike: 0, dip: 90, rake: 0, length: 12, width: 12 };

const meshOn = (panel: Omit<Patch, 'slip'>): Patch[] =>
  subdivide(panel, 4, 3).map((piece, i) => ({ ...piece, rake: panel.rake + 5 * i, slip: 1 + (i % 5) / 3 }));

function expectSameStress(patches: Patch[], points: Point[]) {
  const fast = stressField(
    patches,
    new Float64Array(points.flatMap(({ east, north, depth }) => [east, north, depth])),
  );
  for (const [i, point] of points.entries()) {
    const plain = stressAt(patches, point);
    const gap = Math.hypot(...plain.map((value, k) => value - fast[6 * i + k]));
    expect(gap).toBeLessThan(1e-6 * Math.hypot(...plain) + 1e-9);
  }
}

it('gives the same stress on the fast path as on the plain one', () => {
  const point = fc.record({
    east: tenths(-40, 40).map((km) => km + 0.013),
    north: tenths(-40, 40).map((km) => km + 0.007),
    depth: tenths(0, 30).map((km) => km + 0.003),
  });
  fc.assert(
    fc.property(plane, plane, fc.array(point, { minLength: 1, maxLength: 5 }), (first, second, points) => {
      expectSameStress(
        [...meshOn({ ...vertical, ...first }), ...meshOn({ ...vertical, ...second, east: 7 })],
        points,
      );
    }),
    { seed: 1, numRuns: 40 },
  );
});

it('agrees on the lines that prolong the edges, and stays finite on the edges themselves', () => {
  const patches = meshOn(vertical);
  expectSameStress(patches, [
    { east: 0, north: -20, depth: 4 },
    { east: 0, north: -20, depth: 0 },
    { east: 0, north: 3, depth: 20 },
    { east: 0, north: 1, depth: 1 },
  ]);
  expect(stressField(patches, Float64Array.of(0, 3, 4, 0, 6, 0, 0, 0, 5)).every(Number.isFinite)).toBe(true);
});

it('gives the stress in single precision to a thousandth, plus 500 Pa for each metre of slip', () => {
  const points = new Float64Array(3 * 1001).map((_, i) => (i % 3 === 2 ? i % 29 : ((7.31 * i) % 120) - 60));
  fc.assert(
    fc.property(plane, (own) => {
      const patches = meshOn({ ...vertical, ...own });
      const [rough, exact] = [roughStressField(patches, points), stressField(patches, points)];
      const sizeAt = (i: number) => Math.hypot(...exact.subarray(i - (i % 6), i - (i % 6) + 6));
      const excess = exact.map((value, i) => Math.abs(rough[i] - value) - 1e-3 * sizeAt(i));
      expect(Math.max(...excess)).toBeLessThan(1e-3);
    }),
    { numRuns: 30, seed: 1, examples: [87.7, 89.9, 90].map((dip) => [{ strike: 33, dip, rake: 10 }]) },
  );
});

it('evaluates a shared corner once, and any number of points', () => {
  const patches = meshOn({ ...vertical, strike: 37, dip: 61 });
  expect(cornerMeshes(patches).map(({ corners }) => corners.length / 4)).toEqual([20]);
  const points = new Float64Array(3 * 2049).map((_, i) => [9, -4, 3][i % 3]);
  const tensors = stressField(patches, points);
  expect(tensors.subarray(-6)).toEqual(tensors.subarray(0, 6));
});

it('leaves the ground free of traction', () => {
  const [ee, , eu, , nu, uu] = stressAt(meshOn({ ...vertical, dip: 40, rake: 70 }), {
    east: 9,
    north: 2,
    depth: 0,
  });
  expect(Math.hypot(eu, nu, uu)).toBeLessThan(1e-9 * Math.abs(ee));
});

it('matches the stress of a long buried screw dislocation pair', () => {
  // In two dimensions, slip s from the surface to depth D gives a shear of −μ s D / (π (x² + D²)) at the surface.
  const fault = { ...vertical, depth: 5, width: 10, length: 20_000, slip: 2 };
  const { shear, normal } = coulombChange([fault], { ...vertical, east: 4, depth: 0 }, 0.4);
  expect(shear).toBeCloseTo((-30 * 2 * 10) / (Math.PI * (16 + 100)), 2);
  expect(normal).toBeCloseTo(0, 6);
});

it('finds planes that no other plane beats', () => {
  fc.assert(
    fc.property(fc.array(tenths(-5, 5), { minLength: 6, maxLength: 6 }), plane, (values, other) => {
      const loading = (candidate: typeof other) => resolveStress(values, candidate, 0.4).coulomb;
      for (const best of optimalPlanes(values as Tensor, 0.4))
        expect(loading(best)).toBeGreaterThan(loading(other) - 1e-6);
    }),
    { seed: 1 },
  );
});

it('recovers a plane from the stress that favours it', () => {
  const wanted = { strike: 140, dip: 70, rake: -150 };
  const found = optimalPlanes(stressFavouring(wanted, 0.6), 0.6).map(planeAxes);
  const { normal, slip } = planeAxes(wanted);
  expect(Math.max(...found.map((axes) => dot(axes.normal, normal) * dot(axes.slip, slip)))).toBeCloseTo(1, 9);
});
