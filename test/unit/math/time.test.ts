import { expect, it } from 'vitest';
import { catalogOf } from '../../../shared/catalog/catalog.ts';
import { exportCatalog } from '../../../shared/io/formats/export/catalog.ts';
import { firstOfMonth, isoTime, startOfYear } from '../../../shared/math/time.ts';

it.each(['0001', '0079', '0100', '1969', '2020'])('finds the start of %s, and of its July', (year) => {
  expect(isoTime(startOfYear(Date.parse(`${year}-08-24T12:00Z`)))).toBe(`${year}-01-01T00:00:00.000Z`);
  expect(isoTime(firstOfMonth(Number(year), 6))).toBe(`${year}-07-01T00:00:00.000Z`);
});

it("gives ZMAP's decimal year for an earthquake of the first century", () => {
  const time = Date.parse('0062-02-05T00:00Z');
  const catalog = catalogOf([{ id: 'a', time, latitude: 40.7, longitude: 14.5, depth: 5, magnitude: 6 }]);
  const [line] = exportCatalog(catalog, 'zmap');
  expect(Number(line.split('\t')[2])).toBeCloseTo(62 + 35 / 365, 9);
});
