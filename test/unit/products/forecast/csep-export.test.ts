import { gunzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readCsepForecast } from '../../../../shared/evaluation/csep/read-forecast.ts';
import { AsciiWriter } from '../../../../shared/io/ascii-writer.ts';
import { areaContains } from '../../../../shared/math/geometry/bounds.ts';
import { cellAt, cellCentre, cellCount } from '../../../../shared/math/geometry/grid.ts';
import { seededRandom } from '../../../../shared/math/random.ts';
import { sharesOf, sum } from '../../../../shared/math/statistics.ts';
import { forecastGrid } from '../../../../shared/models/layout.ts';
import { ELAPSED_FRACTIONS } from '../../../../shared/models/model.ts';
import {
  catalogsFile,
  catalogsFileName,
  griddedFile,
} from '../../../../shared/products/forecast/csep-export.ts';
import { CLUSTERING, placeSampler } from '../../../../shared/products/forecast/drawn-catalogs.ts';
import { publishModel } from '../../../../shared/products/forecast/publish-model.ts';
import { evaluate } from '../../../../shared/tasks/evaluate.ts';
import { anyBounds, at, toyRegion } from '../../../support/toy-models.ts';

function forecastOver(bounds, countIn = () => 1) {
  const grid = forecastGrid(toyRegion({ bounds, forecast: {} }));
  return {
    model: 'toy',
    grid,
    window: { start: at(0), end: at(24) },
    cellCounts: Float64Array.from({ length: cellCount(grid) }, (_, cell) => countIn(cell)),
    magnitudes: { min: 2.5, step: 0.1, count: 6 },
    magnitudeShares: Float64Array.of(0.3, 0.2, 0.1, 0.1, 0.1, 0.2),
  };
}

const readBack = (text) => readCsepForecast(Buffer.from(text), 'file');
const italy = { west: 12.5, east: 14, south: 42, north: 43.5 };

describe('the gridded download', () => {
  it('keeps the total in any region', () => {
    fc.assert(
      fc.property(anyBounds, (bounds) => {
        const forecast = forecastOver(bounds, (cell) => 1 + (cell % 7));
        const { rates } = readBack(griddedFile(forecast, bounds));
        expect(sum(rates) / sum(forecast.cellCounts)).toBeCloseTo(1, 5);
      }),
      { seed: 1, numRuns: 15 },
    );
  });

  it.each([italy, { west: 179, east: -178.5, south: -20, north: -19 }])(
    'keeps a count in its place',
    (bounds) => {
      const forecast = forecastOver(bounds, (cell) => (cell === 1234 ? 1 : 0));
      const { bins } = readBack(griddedFile(forecast, bounds));
      const { latitude, longitude } = cellCentre(forecast.grid, 1234);
      expect(bins.cells).toBeLessThanOrEqual(4);
      expect(bins.cellOf(latitude, longitude)).toBeDefined();
    },
  );

  it('has equal squares, with magnitude varying fastest', () => {
    const rows = griddedFile(forecastOver(italy), italy)
      .trim()
      .split('\n')
      .map((line) => line.split(' ').map(Number));
    rows.forEach(([west, east, south, north, , , magnitude], row) => {
      expect([(east - west).toFixed(9), (north - south).toFixed(9), magnitude]).toEqual([
        '0.050000000',
        '0.050000000',
        row % 2 ? 3 : 2.5,
      ]);
    });
    expect(rows[0][8] / rows[1][8]).toBeCloseTo(4, 4);
  });
});

it("writes catalogs with pyCSEP's times and file name, and marks an empty last one", () => {
  const forecast = forecastOver(italy);
  const columns = { days: [0.25, 0.5], east: [0, 0], north: [0, 0], magnitude: [2.599, 4] };
  const { bytes, count } = catalogsFile(forecast, { offsets: [0, 0, 2, 2], ...columns });
  const text = Buffer.from(bytes).toString();
  expect(text.split('\n').slice(1)).toEqual([
    '13.2500,42.7500,2.59,2020-06-01T06:00:00.000,10,1,0',
    '13.2500,42.7500,4.00,2020-06-01T12:00:00.000,10,1,1',
    ',,,,,2,',
    '',
  ]);
  expect([count, readBack(text).count]).toEqual([3, 3]);
  expect(catalogsFileName(forecast)).toBe('toy_2020-06-01T00-00-00-000000.csv');
});

it('writes numbers as toFixed does', () => {
  const property = fc.property(fc.integer({ min: -1_800_000, max: 1_800_000 }), (scaled) => {
    const written = new AsciiWriter(20).fixed(scaled / 1e4, 4).bytes();
    expect(Buffer.from(written).toString()).toBe((scaled / 1e4).toFixed(4));
  });
  fc.assert(property, { seed: 1, examples: [[0], [-1], [10_000], [-99_999]] });
});

it.each([italy, { west: 179.5, east: -179.3, south: -20, north: -19 }])(
  'packs 1,000 catalogs of the headline model that give back its totals, map, sizes and times in %o',
  (bounds) => {
    const plain = forecastOver(bounds);
    const { columns, rows } = plain.grid;
    const northern = (cell: number) => cell >= columns * (rows - 1);
    const weights = plain.cellCounts.map((_, cell) => (northern(cell) ? rows - 1 : 1));
    const forecast = {
      ...plain,
      model: 'ensemble',
      cellCounts: sharesOf(weights).map((share) => 10 * share),
      totals: Uint32Array.of(0, 5, 5, 30),
      elapsedShares: Float64Array.from(ELAPSED_FRACTIONS, Math.sqrt),
      parameters: {},
      notes: [],
    };
    const { model, downloads } = evaluate(publishModel({ forecast, area: { bounds } }));
    expect(model.files).toMatchObject({
      compressedCatalogs: 'ensemble_2020-06-01T00-00-00-000000.csv.gz',
      catalogCount: 1000,
    });
    const { body } = downloads[1];
    expect(readCsepForecast(body, 'file').count).toBe(1000);
    const events = gunzipSync(body)
      .toString()
      .trim()
      .split('\n')
      .slice(1)
      .map((line) => line.split(','))
      .filter(([lon]) => lon !== '');
    const sizes = [...Map.groupBy(events, (cells) => cells[5]).values()].map(({ length }) => length);
    expect([5, 30].map((size) => sizes.filter((other) => other === size).length)).toEqual([500, 250]);
    const share = (holds) => events.filter(holds).length / events.length;
    expect(share(([lon, lat]) => areaContains({ bounds }, Number(lat), Number(lon)))).toBe(1);
    expect(share(([, lat]) => Number(lat) > bounds.north - 0.02)).toBeCloseTo(0.5, 1);
    expect(share(([, , size]) => Number(size) < 2.6)).toBeCloseTo(0.3, 1);
    expect(share(([, , , time]) => time <= '2020-06-01T12:00:00.000')).toBeCloseTo(Math.sqrt(0.5), 1);
  },
);

it("clusters a catalog's events, and still gives back the map", () => {
  const grid = { centre: { latitude: 0, longitude: 0 }, cellKm: 2, columns: 20, rows: 1 };
  const counts = new Float64Array(20).map((_, cell) => [0, 1, 1, 6][cell % 4]);
  const drawPlaces = placeSampler(grid, counts, CLUSTERING, seededRandom('places'));
  const [east, north] = [new Float32Array(100), new Float32Array(100)];
  const catalogs = Array.from({ length: 400 }, () => {
    drawPlaces(
      east.map((_, row) => (row === 0 ? 1000 : 1)),
      east,
      north,
    );
    return Array.from(east, (km, row) => cellAt(grid, km, north[row]));
  });
  const all = catalogs.flat();
  for (const [k, share] of [0, 0.125, 0.125, 0.75].entries())
    expect(Math.abs(all.filter((cell) => cell % 4 === k).length / all.length - share)).toBeLessThanOrEqual(
      share > 0 ? 0.025 : 0,
    );
  // Independent events would put 42 ± 5 in the western half.
  const squares = catalogs.map((cells) => (cells.filter((cell) => cell < 10).length - 42.5) ** 2);
  expect(Math.sqrt(sum(squares) / squares.length)).toBeGreaterThan(15);
});
