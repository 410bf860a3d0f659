import fc from 'fast-check';
import { expect, it } from 'vitest';
import { areaContains, rowsInArea } from '../../../../shared/math/geometry/bounds.ts';
import { wrapLongitude } from '../../../../shared/math/geometry/coordinates.ts';
import { polygonContains, polygonTest } from '../../../../shared/math/geometry/polygon.ts';

// Whole degrees put many places on corners and edges.
const degrees = fc.oneof(fc.integer({ min: -4, max: 4 }), fc.double({ min: -5, max: 5, noNaN: true }));
const points = (minLength) => fc.array(fc.tuple(degrees, degrees), { minLength, maxLength: 30 });

it('finds the same places inside a polygon by bands as edge by edge', () => {
  const agrees = fc.property(points(3), points(20), fc.constantFrom(0, 179), (corners, places, meridian) => {
    const polygon = corners.map(([east, north]) => [meridian + east, north]);
    const byBands = polygonTest(polygon, meridian, Number.POSITIVE_INFINITY);
    expect(places.map(([east, north]) => byBands(north, meridian + east))).toEqual(
      places.map(([east, north]) => polygonContains(polygon, meridian, north, meridian + east)),
    );
  });
  fc.assert(agrees, { seed: 1, numRuns: 300 });
});

it('lists the rows of an area as testing each place does', () => {
  const outline = fc.option(points(3), { nil: undefined });
  const agrees = fc.property(outline, points(20), fc.constantFrom(0, 179), (corners, places, meridian) => {
    const turned = (east) => wrapLongitude(meridian + east);
    const area = {
      bounds: { west: turned(-3), east: turned(3), south: -2, north: 4 },
      polygon: corners?.map(([east, north]) => [turned(east), north]),
    };
    const latitude = Float64Array.from(places, ([, north]) => north);
    const longitude = Float64Array.from(places, ([east]) => turned(east));
    expect(rowsInArea({ latitude, longitude }, area, 2, 18)).toEqual(
      [...places.keys()].slice(2, 18).filter((row) => areaContains(area, latitude[row], longitude[row])),
    );
  });
  fc.assert(agrees, { seed: 1, numRuns: 300 });
});
