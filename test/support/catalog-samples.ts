// Two made-up earthquakes in every catalog format, and one mechanism in every mechanism format.

export const SAMPLE_EVENTS = [
  '1968-02-29T23:05:09.250Z -38.125 -177.5 12.5 4.25',
  '2021-11-23T04:30:41.000Z 41.5 15.25 7 1.5',
];

const quantity = (name: string, value: unknown) => `<${name}><value>${value}</value></${name}>`;
const origin = (id: string, time: string, latitude: number, longitude: number, metres: number) =>
  `<origin publicID="${id}">${quantity('time', time)}${quantity('latitude', latitude)}${quantity('longitude', longitude)}${quantity('depth', metres)}</origin>`;
const magnitude = (id: string, value: number) =>
  `<magnitude publicID="${id}"><type>ML</type>${quantity('mag', value)}</magnitude>`;
const quakeMl = (...events: string[]) =>
  `<?xml version="1.0"?>\n<q:quakeml xmlns:q="http://quakeml.org/xmlns/quakeml/1.2"><eventParameters>\n${events.join('\n')}\n</eventParameters></q:quakeml>\n`;
const FIRST_ORIGIN =
  origin('smi:test/o1', '1968-02-29T23:05:09.25Z', -38.125, -177.5, 12_500) + magnitude('smi:test/m1', 4.25);
const point = (id: string, coordinates: number[], properties: object) => ({
  type: 'Feature',
  id,
  properties,
  geometry: { type: 'Point', coordinates },
});
const collection = (...features: object[]) =>
  JSON.stringify({ type: 'FeatureCollection', features }, null, 1);

export const CLEAN_CSV = `time,latitude,longitude,depth,mag,place
1968-02-29T23:05:09.250Z,-38.125,-177.5,12.5,4.25,Peñón
2021-11-23T04:30:41.000Z,41.5,15.25,7,1.5,Forlì
`;

export const CATALOG_SAMPLES: [name: string, format: string, text: string][] = [
  ['CSV', 'csv', CLEAN_CSV],
  [
    "GeoNet's CSV",
    'csv',
    `publicid,eventtype,origintime,modificationtime,longitude,latitude,magnitude,depth,magnitudetype
2021p000002,earthquake,2021-11-23T04:30:41.000Z,2021-11-24T00:00:00.000Z,15.25,41.5,1.5,7,MLv
1968p000001,,1968-02-29T23:05:09.250Z,2012-01-01T00:00:00.000Z,182.5,-38.125,4.25,12.5,ML
`,
  ],
  [
    'split dates',
    'csv',
    'YYYY MM DD hh mm ss Lat Lon Depth(km) ML\n1968 2 29 23 5 9.25 -38.125 -177.5 12.5 4.25\n2021 11 23 4 30 41 41.5 15.25 7 1.5\n',
  ],
  [
    'decimal years',
    'csv',
    `lon,lat,decimal_year,mag,depth
-177.5,-38.125,${1968 + (59 * 86_400 + 83_109.25) / (366 * 86_400)},4.25,12.5
15.25,41.5,${2021 + (326 * 86_400 + 16_241) / (365 * 86_400)},1.5,7
`,
  ],
  [
    'CSEP without a header',
    'csep',
    '-177.5,-38.125,4.25,1968-02-29T23:05:09.250000,12.5,-1,\n15.25,41.5,1.5,2021-11-23T04:30:41,7,-1,\n',
  ],
  [
    'FDSN text',
    'fdsn-text',
    `#EventID | Time | Latitude | Longitude | Depth/km | Author | MagType | Magnitude | EventLocationName
901 | 1968-02-29T23:05:09.25 | -38.125 | -177.5 | 12.5 | XX | ML | 4.25 | East, at sea
902 | 2021/11/23 04:30:41.0000 | 41.5 | 15.25 | 7 | XX | ML | 1.5 | Near "Forlì"

# of events : 2
`,
  ],
  [
    'SCEDC',
    'scedc',
    `# A listing
#YYY/MM/DD HH:mm:SS.ss ET GT MAG  M    LAT     LON     DEPTH Q  EVID     NPH NGRM
1968/02/29 23:05:09.25 eq  l 4.25 h   -38.125 -177.500  12.5 A  9000001   30  161
2021/11/23 04:30:41.00 eq  r 1.50 l    41.500   15.250   7.0 C  9000002    8    0
`,
  ],
  [
    'ZMAP',
    'zmap',
    '-177.5\t-38.125\t1968.1638\t2\t29\t4.25\t12.5\t23\t5\t9.25\n15.25\t41.5\t2021\t11\t23\t1.5\t7\t4\t30\t41\n',
  ],
  [
    'GrowClust',
    'growclust',
    `1968  2 29 23  5  9.250 901 -38.12500 -177.50000 12.500 4.25 1 1 717 3 15 10 0.00 0.01 -1.000 -1.000 -1.000 -38.2 -177.6 11.0
2021 11 23  4 30 41.000 902  41.50000   15.25000  7.000 1.50 2 2   1 0  0  0 0.00 0.00 -1.000 -1.000 -1.000  41.4   15.3  9.0
`,
  ],
  [
    'hypoDD',
    'hypodd',
    `901 -38.125000 -177.500000 12.500 325.5 -286.8 899.1 2.3 1.5 4.5 1968  2 29 23  5  9.250 4.25 182 137 612 11 0.007 0.043 1
902  41.500000   15.250000  7.000 235.3 -237.1 859.7 1.5 1.2 4.3 2021 11 23  4 30 41.000 1.5  476 324 617  0 0.006 0.037 1
`,
  ],
  [
    "ComCat's GeoJSON",
    'geojson',
    collection(
      point('xx9000001', [-177.5, -38.125, 12.5], {
        time: Date.UTC(1968, 1, 29, 23, 5, 9, 250),
        mag: 4.25,
        updated: 1.6e12,
      }),
      point('xx9000002', [15.25, 41.5, 7], {
        time: Date.UTC(2021, 10, 23, 4, 30, 41),
        mag: 1.5,
        updated: 1.7e12,
      }),
    ),
  ],
  [
    'GeoJSON with a height as its third coordinate',
    'geojson',
    collection(
      point('a', [-177.5, -38.125, -12.5], {
        time: '1968-02-29T23:05:09.25Z',
        mag: 4.25,
        depth: 12.5,
        evtype: 'ke',
      }),
      point('b', [15.25, 41.5, -7], { time: '2021-11-23T04:30:41Z', mag: '1.5', depth: 7, evtype: 'ke' }),
    ),
  ],
  [
    'QuakeML',
    'quakeml',
    quakeMl(
      `<event publicID="smi:test/e1">${FIRST_ORIGIN}</event>`,
      `<event publicID="smi:test/e2"><description><type>region name</type></description>
${origin('smi:test/o2', '2021-11-23T04:30:40Z', 41, 15, 10_000)}${origin('smi:test/o3', '2021-11-23T04:30:41Z', 41.5, 15.25, 7000)}
${magnitude('smi:test/m2', 2)}${magnitude('smi:test/m3', 1.5)}
<preferredOriginID>smi:test/o3</preferredOriginID><preferredMagnitudeID>smi:test/m3</preferredMagnitudeID></event>`,
    ),
  ],
];

export const SAMPLE_PLANE = { strike: 210, dip: 35, rake: -100 };

const PLANE = Object.entries(SAMPLE_PLANE);
const DETAIL = { time: '1968-02-29T23:05:09.25Z', mag: 4.25 };

export const MECHANISM_SAMPLES: [name: string, grade: number, text: string][] = [
  [
    'CSV',
    2,
    'time,lat,lon,depth_km,mag,strike,dip,rake,quality\n1968-02-29T23:05:09.25Z,-38.125,-177.5,12.5,4.25,210,35,260,B\n',
  ],
  [
    'published HASH',
    3,
    '1968  2 29 23  5  9.250 901 -38.12500 -177.50000 12.500 4.250 210 35 -100 50 51 9 0.33 0 0.00 C\n',
  ],
  [
    "HASH's own output",
    1,
    '901 1968  2 29 23  5  9.250 L 4.250 X -38.12500 -177.50000 12.500 X -9.0 0.1 0.2 -9.0 -18 -9 -9 210 35 -100 20 22 30 9 A 100 62\n',
  ],
  [
    'NDK',
    0,
    `PDE  1968/02/29 23:05:09.2 -38.12 -177.50  12.5 4.1 0.0 EAST OF SOMEWHERE
C196802292305A   B: 11   19  40 S: 13   27  50 M:  0    0   0 CMT: 1 TRIHD:  0.5
CENTROID:      1.9 0.1 -38.20 0.01 -177.40 0.01  15.0  0.7 FREE S-20000101000000
22 -2.700 0.023  0.400 0.027  2.300 0.029  0.100 0.020  1.000 0.020  1.300 0.028
V10   2.985 10 127   0.000  6 218  -2.985 78 337   2.985 210 35 -100  42 56  -83
`,
  ],
  [
    'QuakeML',
    0,
    quakeMl(
      `<event publicID="smi:test/e1">${FIRST_ORIGIN}<focalMechanism><nodalPlanes preferredPlane="2">
<nodalPlane1>${quantity('strike', 42)}${quantity('dip', 56)}${quantity('rake', -83)}</nodalPlane1>
<nodalPlane2>${PLANE.map(([name, angle]) => quantity(name, angle)).join('')}</nodalPlane2></nodalPlanes></focalMechanism></event>`,
    ),
  ],
  [
    "ComCat's event detail",
    0,
    JSON.stringify(
      point('xx9000001', [-177.5, -38.125, 12.5], {
        ...DETAIL,
        products: {
          'focal-mechanism': [
            {
              properties: {
                'nodal-plane-1-strike': '1',
                'nodal-plane-1-dip': '2',
                'nodal-plane-1-rake': '3',
              },
            },
          ],
          'moment-tensor': [
            {
              properties: Object.fromEntries(
                PLANE.map(([name, angle]) => [`nodal-plane-1-${name}`, String(angle)]),
              ),
            },
          ],
        },
      }),
    ),
  ],
];
