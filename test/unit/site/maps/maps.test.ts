import { describe, expect, it } from 'vitest';
import { distanceKm } from '../../../../shared/math/geometry/coordinates.ts';
import { cellCentre, gridOver } from '../../../../shared/math/geometry/grid.ts';
import { earthquakeDots } from '../../../../site/maps/earthquake-dots.ts';
import { boundsOfGrid, mapFrame } from '../../../../site/maps/frame.ts';
import { outlinePath } from '../../../../site/maps/outlines.ts';
import { packLine, townTile, unpackLine } from '../../../../site/maps/packing.ts';
import { placeLabels } from '../../../../site/maps/place-labels.ts';
import { boxOf } from '../../../../site/maps/region-edge.ts';
import { townsIn } from '../../../../site/maps/towns.ts';
import { deflated } from '../../../../site/render/deflated.ts';

const acrossTheDateLine = { west: 178, east: -178, south: -1.5, north: 1.5 };
const frame = mapFrame(acrossTheDateLine);

describe('a map', () => {
  it('has the same true scale in both directions', () => {
    const view = mapFrame({ west: 10, east: 12, south: 59.5, north: 60.3 });
    const from = { latitude: 59.7, longitude: 10.5 };
    const to = { latitude: 60.1, longitude: 11.5 };
    const [[x1, y1], [x2, y2]] = [view.point(from), view.point(to)];
    expect((Math.hypot(x2 - x1, y2 - y1) * view.kmPerUnit) / distanceKm(from, to)).toBeCloseTo(1, 2);
  });

  it('draws a grid’s cell where that cell’s earthquakes are drawn', () => {
    const grid = gridOver(acrossTheDateLine, 25);
    const { left, right, bottom, top } = boxOf(boundsOfGrid(grid), frame);
    const [x, y] = frame.point(cellCentre(grid, 2 * grid.columns + 15));
    expect(((x - left) / (right - left)) * grid.columns).toBeCloseTo(15.5, 1);
    expect(((y - bottom) / (top - bottom)) * grid.rows).toBeCloseTo(2.5, 1);
  });

  it('finds land and towns on both sides of 180°', () => {
    const island = (west) =>
      packLine([
        [west, 0],
        [west, 1],
        [west + 1, 1],
        [west + 1, 0],
        [west, 0],
      ]);
    const path = outlinePath([island(178.5), island(-179.5), island(0)], frame, 'rings');
    expect(path.match(/M\d+ \d+/g)).toEqual(['M125 375', 'M625 375']);
    const towns = {
      [townTile(179, 1)]: deflated('West\t179\t1\t10\n'),
      [townTile(-179, 1)]: deflated('East\t-179\t1\t20\nFar\t-176\t1\t30\n'),
    };
    expect(townsIn({ towns }, frame.bounds).map(({ name }) => name)).toEqual(['East', 'West']);
  });

  it('names both of two close markers, and leaves out a town under them', () => {
    const items = [
      { name: 'M7.1', point: [500, 300], isMarker: true },
      { name: 'M6.4', point: [530, 320], isMarker: true },
      { name: 'Town', point: [505, 305] },
    ];
    expect(placeLabels(items, frame).map(({ name, anchor }) => [name, anchor])).toEqual([
      ['M7.1', 'end'],
      ['M6.4', 'start'],
    ]);
  });

  it('unpacks a line to within a thousandth of a degree', () => {
    expect(
      unpackLine(
        packLine([
          [-117.5994, 35.7701],
          [179.9, -60],
        ]),
      ),
    ).toEqual([
      [-117.599, 35.77],
      [179.9, -60],
    ]);
  });

  it('keeps the largest earthquakes of a big catalog, and counts the rest', () => {
    const magnitude = Float64Array.from({ length: 50_000 }, (_, row) => (row === 7 ? 7.1 : 1));
    const latitude = magnitude.map((_, row) => Math.sin(row));
    const dots = earthquakeDots(
      [{ events: { magnitude, latitude, longitude: magnitude.map(() => -179) } }],
      frame,
    );
    expect([dots.shown, dots.total]).toEqual([1200, 50_000]);
    expect(dots.classes.at(-1)).toMatchObject({ magnitude: 7, path: 'M750 211h0' });
  });
});
