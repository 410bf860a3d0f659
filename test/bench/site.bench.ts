import { globSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { dataPath } from '../support/real-data.ts';
import { aftercastJson } from '../support/run-cli.ts';
import type { Benchmark } from './measure.ts';

const CATALOGS = ['scsn-1981-2018.csv.gz', 'scsn-2019-revised.csv.gz'].map((name) =>
  dataPath(`ridgecrest/${name}`),
);
const OTHER_FILES = ['ridgecrest/mainshock-mechanisms.csv', 'southern-california/ucerf3-faults.xml'].map(
  dataPath,
);

/** Every tenth event, and the large shocks that make it a sequence. */
function tenthOf(path: string) {
  const [header, ...rows] = gunzipSync(readFileSync(path)).toString().trimEnd().split('\n');
  const magnitude = header.split(',').indexOf('mag');
  return [
    header,
    ...rows.filter((row, index) => index % 10 === 0 || Number(row.split(',')[magnitude]) >= 6),
  ].join('\n');
}

/** In kB, gzipped, with an empty cache. */
async function weighFrontPage(catalogs: string[], out: string) {
  await aftercastJson([
    'run',
    ...catalogs,
    ...OTHER_FILES,
    '--region',
    'ridgecrest',
    '--at',
    '2019-07-13T00:00Z',
    '--out',
    out,
  ]);
  const weigh = (pattern: string) =>
    globSync(pattern, { cwd: out }).reduce(
      (bytes, path) => bytes + gzipSync(readFileSync(join(out, path))).length,
      0,
    ) / 1000;
  const [html, script] = [weigh('ridgecrest/index.html'), weigh('assets/*.js')];
  return { html, script, total: html + script + weigh('assets/{*.css,*-latin-[46]00-*.woff2}') };
}

export const benchmarks: Benchmark[] = [
  {
    name: 'Ridgecrest front page, gzipped',
    needsRealData: true,
    async run() {
      const folder = mkdtempSync(join(tmpdir(), 'aftercast-weight-'));
      try {
        const tenths = CATALOGS.map((path, index) => {
          writeFileSync(join(folder, `${index}.csv`), tenthOf(path));
          return join(folder, `${index}.csv`);
        });
        const whole = await weighFrontPage(CATALOGS, join(folder, 'whole'));
        const tenth = await weighFrontPage(tenths, join(folder, 'tenth'));
        return [
          { name: 'with styles, script and fonts', value: whole.total, unit: 'kB', atMost: 150 },
          { name: 'script', value: whole.script, unit: 'kB', atMost: 30 },
          { name: 'HTML', value: whole.html, unit: 'kB' },
          {
            name: 'HTML against that for a tenth of the events',
            value: whole.html / tenth.html,
            unit: '×',
            atMost: 2,
          },
        ];
      } finally {
        rmSync(folder, { recursive: true });
      }
    },
  },
];
