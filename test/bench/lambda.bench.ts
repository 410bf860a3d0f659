import { mkdtempDisposableSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { HANDLERS } from '../../cdk/handlers.ts';
import { dataPath } from '../support/real-data.ts';
import type { Benchmark, Figure } from './measure.ts';
import { meteredRegion, type Usage } from './metered-stack.ts';
import { writeTenfoldCatalog } from './tenfold-catalog.ts';

const SAMPLE_EVERY_MS = 20;

/** Threads share one process, so its memory while a function runs is an upper bound on that function's. */
function figuresOf(
  name: keyof typeof HANDLERS,
  { invocations }: Usage,
  samples: [number, number][],
): Figure[] {
  const own = invocations.filter(({ source }) => source === name);
  const isRunning = (time: number) =>
    own.some(
      ({ timestamp, durationMs }) =>
        time <= Date.parse(timestamp) && time >= Date.parse(timestamp) - durationMs,
    );
  const seconds = Math.max(...own.map(({ durationMs }) => durationMs)) / 1000;
  const bytes = samples.reduce((most, [time, rss]) => (isRunning(time) ? Math.max(most, rss) : most), 0);
  return [
    { name: `${name}: longest call`, value: seconds, unit: 's', atMost: HANDLERS[name].timeoutSeconds },
    {
      name: `${name}: whole process's memory`,
      value: bytes / 2 ** 20,
      unit: 'MB',
      atMost: HANDLERS[name].memoryMb,
    },
  ];
}

async function run(): Promise<Figure[]> {
  using folder = mkdtempDisposableSync(join(tmpdir(), 'aftercast-bench-'));
  const catalog = join(folder.path, 'tenfold.csv');
  writeTenfoldCatalog(catalog, ['ridgecrest/scsn-1981-2018.csv.gz', 'ridgecrest/scsn-2019-revised.csv.gz']);
  const others = ['mainshock-mechanisms.csv', 'm71-usgs-slip.fsp'].map((name) =>
    dataPath(`ridgecrest/${name}`),
  );

  const samples: [number, number][] = [];
  using _sampler = setInterval(() => samples.push([Date.now(), process.memoryUsage.rss()]), SAMPLE_EVERY_MS);
  // With one worker, a shard holds all of a product's jobs in a wave: the worst case for its time.
  await using region = await meteredRegion('ridgecrest', 1);
  const usage = await region.run('2019-07-13T00:00:00Z', [catalog, ...others]);
  const [largest] = usage.jobs.toSorted((a, b) => b.milliseconds - a.milliseconds);
  return [
    {
      name: `largest job (${largest.task})`,
      value: largest.milliseconds / 1000,
      unit: 's',
      atMost: HANDLERS.work.timeoutSeconds,
    },
    ...(['ingest', 'plan', 'work', 'publish'] as const).flatMap((name) => figuresOf(name, usage, samples)),
  ];
}

export const benchmarks: Benchmark[] = [
  { name: 'Lambda limits at ten times the Ridgecrest catalog', needsRealData: true, run },
];
