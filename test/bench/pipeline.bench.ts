import { mkdtempDisposableSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { median } from '../../shared/math/statistics.ts';
import { isoTime, MINUTE } from '../../shared/math/time.ts';
import { eventsCsv } from '../pipeline/support/events.ts';
import { dataPath } from '../support/real-data.ts';
import { type Benchmark, timed } from './measure.ts';
import { meteredRegion, type Usage } from './metered-stack.ts';
import { writeTenfoldCatalog } from './tenfold-catalog.ts';
import { timedCommand } from './timed-command.ts';

const ridgecrest = (...names: string[]) => names.map((name) => dataPath(`ridgecrest/${name}`));

const everyInput = (day: string) => [
  ...ridgecrest('scsn-1981-2018.csv.gz', `as-it-stood/${day}.catalog.gz`, 'mechanisms-1981-2019.csv.gz'),
  ...ridgecrest('mainshock-mechanisms.csv', 'm71-usgs-slip.fsp', 'shakemap-ruptures.json'),
  dataPath('southern-california/ucerf3-faults.xml'),
];

/** From the drop of one earthquake, a minute after the last run, until the front page shows it and until all does. */
async function oneMore(id: string, at: string, files: string[], earthquake: string) {
  using folder = mkdtempDisposableSync(join(tmpdir(), 'aftercast-bench-'));
  await using region = await meteredRegion(id, 2);
  await region.run(at, files);
  const drops: Usage[] = [];
  for (const minutes of [1, 2, 3]) {
    const [file, later] = [
      join(folder.path, `one-more-${minutes}.csv`),
      isoTime(Date.parse(at) + minutes * MINUTE),
    ];
    writeFileSync(file, `time,latitude,longitude,depth,mag\n${later},${earthquake}\n`);
    drops.push(await region.run(later, [file]));
  }
  const middle = (figure: 'secondsToPage' | 'seconds') => median(drops.map((drop) => drop[figure]));
  return {
    secondsToPage: middle('secondsToPage'),
    whole: { name: 'until the whole run is published', value: middle('seconds'), unit: 's' },
  };
}

const oneMoreAtRidgecrest = (files: string[]) =>
  oneMore('ridgecrest', '2019-07-07T07:00:00Z', files, '35.8,-117.6,8,3.5');

export const benchmarks: Benchmark[] = [
  {
    name: 'Small commands: --help, and run on 300 rows',
    async run() {
      using folder = mkdtempDisposableSync(join(tmpdir(), 'aftercast-bench-'));
      const file = join(folder.path, 'small.csv');
      writeFileSync(file, eventsCsv(0, 300));
      const help = await timedCommand(['--help']);
      const { seconds, megabytes } = await timedCommand(['run', file, '--out', join(folder.path, 'out')]);
      return [
        { name: '--help', value: help.seconds, unit: 's', atMost: 0.275 },
        { name: 'run: time', value: seconds, unit: 's', atMost: 3.5 },
        { name: 'run: memory', value: megabytes, unit: 'MB', atMost: 360 },
      ];
    },
  },
  {
    name: 'Cold run on Ridgecrest a day after the M7.1, every product',
    needsRealData: true,
    async run() {
      using out = mkdtempDisposableSync(join(tmpdir(), 'aftercast-bench-'));
      const options = ['--region', 'ridgecrest', '--at', '2019-07-07T07:00Z', '--out', out.path];
      const { seconds, megabytes } = await timedCommand(['run', ...everyInput('2019-07-07'), ...options]);
      return [
        { name: 'time', value: seconds, unit: 's', atMost: 17 },
        { name: 'memory', value: megabytes, unit: 'MB' },
      ];
    },
  },
  {
    name: 'One more earthquake at Ridgecrest',
    needsRealData: true,
    async run() {
      const { secondsToPage, whole } = await oneMoreAtRidgecrest(everyInput('2019-07-07'));
      return [{ name: 'until the front page shows it', value: secondsToPage, unit: 's', atMost: 5 }, whole];
    },
  },
  {
    name: 'A drop at ten times the catalog',
    needsRealData: true,
    async run() {
      using folder = mkdtempDisposableSync(join(tmpdir(), 'aftercast-bench-'));
      const catalog = join(folder.path, 'tenfold.csv');
      writeTenfoldCatalog(catalog, [
        'ridgecrest/scsn-1981-2018.csv.gz',
        'ridgecrest/as-it-stood/2019-07-07.catalog.gz',
      ]);
      const files = everyInput('2019-07-07');
      const once = await oneMoreAtRidgecrest(files);
      const { secondsToPage, whole } = await oneMoreAtRidgecrest([catalog, ...files.slice(2)]);
      return [
        { name: 'until the front page shows it', value: secondsToPage, unit: 's' },
        {
          name: 'over that at the real size',
          value: secondsToPage / once.secondsToPage,
          unit: 'times',
          atMost: 3,
        },
        whole,
      ];
    },
  },
  {
    name: 'One more earthquake in the world',
    needsRealData: true,
    async run() {
      const { secondsToPage, whole } = await oneMore(
        'world',
        '2011-03-12T06:00:00Z',
        [dataPath('world/comcat-m4.5.csv.gz')],
        '38,142.5,25,5',
      );
      return [{ name: 'until the front page shows it', value: secondsToPage, unit: 's', atMost: 10 }, whole];
    },
  },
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
      await using region = await meteredRegion('ridgecrest', 2);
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
