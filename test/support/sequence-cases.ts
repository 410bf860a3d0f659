import { presetFile } from './run-product.ts';

const box = (west: number, east: number, south: number, north: number) => ({
  bounds: { west, east, south, north },
});
const world = ['world/comcat-m4.5.csv.gz'];
const italy = ['world/italy.csv.gz'];
const california = [1999, 2000, 2001, 2002, 2003, 2004, 2005].map(
  (year) => `southern-california/${year}.catalog.gz`,
);
const ridgecrest = ['ridgecrest/scsn-1981-2018.csv.gz', 'ridgecrest/scsn-2019-revised.csv.gz'];
const saltonSea = box(-116.1, -115.2, 32.8, 33.5);
const { bounds } = presetFile('ridgecrest');

export const SEQUENCE_CASES = {
  tohoku: { files: world, region: box(128, 147, 30, 46), at: '2011-03-12T06:00Z' },
  maule: { files: world, region: box(-76, -69, -42, -30), at: '2010-02-28T06:34Z' },
  nepal: { files: world, region: presetFile('world'), at: '2015-05-13T00:00Z' },
  christchurch: {
    files: ['world/new-zealand.csv.gz'],
    region: box(165, 180, -48, -34),
    at: '2011-02-22T12:00Z',
  },
  aquila: { files: italy, region: box(6, 19, 36, 47), at: '2009-04-07T00:00Z' },
  swarm: { files: california, region: saltonSea, at: '2005-08-31T23:30Z' },
  swarmLater: { files: california, region: saltonSea, at: '2005-09-01T14:00Z' },
  outside: { files: ridgecrest, region: { bounds: { ...bounds, north: 35.7 } }, at: '2019-07-06T04:20Z' },
  moderate: { files: ridgecrest, region: { bounds }, at: '1995-09-21T01:00Z' },
  quiet: {
    files: ['los-angeles/comcat-1940-2022.csv.gz'],
    region: presetFile('los-angeles'),
    at: '2022-01-30T17:00Z',
  },
};
