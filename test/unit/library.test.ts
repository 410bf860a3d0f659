import { expect, it } from 'vitest';
import * as library from '../../shared/index.ts';

it('keeps every name that has been released', () => {
  expect(Object.keys(library).sort()).toEqual([
    'InputError',
    'analyseMagnitudes',
    'atLeastMagnitude',
    'between',
    'catalogOf',
    'coulombChange',
    'csepReport',
    'exportCatalog',
    'inArea',
    'readCatalog',
    'readCsepForecast',
    'rollingB',
  ]);
});

it('reads, cuts and exports a catalog', () => {
  const text =
    '2020-01-02T00:00Z,10,20,5,3.5\n2020-01-01T00:00Z,10,20,5,2.5\n2020-01-03T00:00Z,north,20,5,4\n';
  const columns = ['time', 'lat', 'lon', 'depth', 'mag'];
  const { catalog, skipped } = library.readCatalog(Buffer.from(text), 'picks.txt', { columns });
  expect(skipped.map(({ line }) => line)).toEqual([3]);
  const exported = [...library.exportCatalog(library.atLeastMagnitude(catalog, 3), 'csv')].join('');
  expect(exported).toMatch(
    /^time,latitude,longitude,depth,mag,id\n2020-01-02T00:00:00.000Z,10,20,5,3.5,[^\n]+\n$/,
  );
});

it('refuses a setting that it does not know', () => {
  expect(() => library.readCatalog(Buffer.from('x'), 'x', { dateOrder: 'backwards' })).toThrow(
    library.InputError,
  );
});
