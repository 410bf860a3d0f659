import { mkdtempDisposableSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { dataPath } from '../support/real-data.ts';
import { type Benchmark, timed } from './measure.ts';
import { meteredRidgecrest } from './metered-stack.ts';
import { timedCommand } from './timed-command.ts';

const ridgecrest = (...names: string[]) => names.map((name) => dataPath(`ridgecrest/${name}`));

const everyInput = (day: string) => [
  ...ridgecrest('scsn-1981-2018.csv.gz', `as-it-stood/${day}.catalog.gz`, 'mechanisms-1981-2019.csv.gz'),
  ...ridgecrest('mainshock-mechanisms.csv', 'm71-usgs-slip.fsp', 'shakemap-ruptures.json'),
  dataPath('southern-california/ucerf3-faults.xml'),
];

export const benchmarks: Benchmark[] = [
  {
    name: 'First Ridgecrest run, light and nowcast',
    needsRealData: true,
    async run() {
      using out = mkdtempDisposableSync(join(tmpdir(), 'aftercast-bench-'));
      const files = ridgecrest(
        'scsn-1981-2018.csv.gz',
        'as-it-stood/2019-07-06.catalog.gz',
        'mainshock-mechanisms.csv',
      );
      const options = [
        '--region',
        'ridgecrest',
        '--at',
        '2019-07-06T03:00Z',
        '--only',
        'traffic-light,nowcast',
      ];
      const { seconds, megabytes } = await timedCommand(['run', ...files, ...options, '--out', out.path]);
      return [
        { name: 'time', value: seconds, unit: 's', atMost: 15 },
        { name: 'memory', value: megabytes, unit: 'MB', atMost: 1000 },
      ];
    },
  },
  {
    name: 'A drop during the Ridgecrest sequence, every product',
    needsRealData: true,
    async run() {
      await using region = await meteredRidgecrest(2);
      const first = await timed(() => region.run('2019-07-06T07:00:00Z', everyInput('2019-07-06')));
      const next = await timed(() =>
        region.run('2019-07-07T07:00:00Z', ridgecrest('as-it-stood/2019-07-07.catalog.gz')),
      );
      return [
        { name: 'time with nothing cached', value: first.seconds, unit: 's' },
        { name: 'time with fits cached', value: next.seconds, unit: 's', atMost: 60 },
      ];
    },
  },
  {
    name: 'CRS1 to CRS7, the Ridgecrest month, through `replay`',
    needsRealData: true,
    async run() {
      const { seconds, megabytes } = await timedCommand([
        'replay',
        ...everyInput('2019-08-05'),
        ...['--region', 'ridgecrest', '--from', '2019-07-04T17:34Z', '--to', '2019-08-04T17:34Z'],
        ...['--models', 'crs1,crs2,crs3,crs4,crs5,crs6,crs7', '--paper-timing'],
      ]);
      return [
        { name: 'time', value: seconds, unit: 's', atMost: 300 },
        { name: 'memory', value: megabytes, unit: 'MB', atMost: 2000 },
      ];
    },
  },
];
