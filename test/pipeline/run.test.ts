import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { DAY, isoTime } from '../../shared/math/time.ts';
import { runSummarySchema } from '../../shared/publication/summary.ts';
import { simulatedRegion } from '../../shared/simulation/simulated-region.ts';
import { scratchFolder } from '../support/probe-stack.ts';
import { aftercast, aftercastJson } from '../support/run-cli.ts';
import { writeSimulatedFiles } from '../support/simulated-files.ts';
import { eventsCsv } from './support/events.ts';

const { foreshockTime, observations } = simulatedRegion(1, 'small');

function filesIn(folder: string) {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) =>
    entry.isFile(),
  );
  const paths = entries.map(({ parentPath, name }) => join(parentPath, name));
  return new Map(paths.map((path) => [path.slice(folder.length + 1), readFileSync(path)]));
}

it('publishes the same bytes whether or not the files go on past the issue time, in any time zone', async () => {
  const at = foreshockTime + 2 * DAY;
  const publish = async (until: number, TZ: string) => {
    const folder = scratchFolder();
    const args = [
      ...writeSimulatedFiles(folder, {}, until),
      '--at',
      isoTime(at),
      '--out',
      join(folder, 'out'),
    ];
    return {
      summary: await aftercastJson(['run', ...args], { env: { TZ } }),
      files: filesIn(join(folder, 'out')),
    };
  };
  const { summary, files } = await publish(Infinity, 'Pacific/Kiritimati');

  expect(runSummarySchema.parse(summary)).toMatchObject({
    region: 'simulated',
    issuedAt: isoTime(at),
    products: {
      'traffic-light': { status: 'ok' },
      forecast: { status: 'ok' },
      'rate-change': { status: 'waiting' },
    },
  });
  expect(summary.catalog.events).toBeLessThan(observations.catalog.time.length);
  expect(JSON.parse(files.get('api/v1/simulated/latest.json'))).toEqual(summary);
  for (const { url, status } of Object.values(summary.products))
    expect(JSON.parse(files.get(url)).status).toBe(status);
  expect(String(files.get('simulated/index.html'))).toContain(summary.runId);

  const { files: withoutFuture } = await publish(at, 'America/St_Johns');
  expect([...withoutFuture.keys()].sort()).toEqual([...files.keys()].sort());
  expect(
    [...files].filter(([path, bytes]) => !bytes.equals(withoutFuture.get(path))).map(([path]) => path),
  ).toEqual([]);
}, 600_000);

it('needs nothing but a file, and reports the rows that it skips', async () => {
  const cwd = scratchFolder();
  writeFileSync(
    join(cwd, 'My Catalog.csv.gz'),
    gzipSync(`${eventsCsv(0, 12)}2020-02-01T00:00Z,north,69.5,5,3,bad\n`),
  );
  const { status, stdout, stderr } = await aftercast(['run', 'My Catalog.csv.gz'], { cwd });

  expect(status, stderr).toBe(0);
  expect(stdout).toContain('12 earthquakes up to 2020-01-12');
  expect(stderr).toContain('My Catalog.csv.gz, line 14: skipped');
  expect(readdirSync(cwd).sort()).toEqual(['My Catalog.csv.gz', 'out']);
  expect(existsSync(join(cwd, 'out/my-catalog/index.html'))).toBe(true);
});

describe('bad input ends with status 2, a cause and no site', () => {
  it.each([
    [['good.csv', 'notes.txt'], 'notes.txt'],
    [['absent.csv'], 'absent.csv: there is no such file'],
    [['good.csv', '--at', 'soon'], '--at'],
    [['good.csv', '--at', '1990-01-01'], "before the region's first earthquake"],
    [['good.csv', '--only', 'weather'], 'there is no product "weather"'],
    [['good.csv', '--region', 'atlantis'], 'neither a file nor a preset'],
    [['good.csv', '--region', 'region.json'], 'region.json: bounds'],
    [['good.csv', '--region', 'ridgecrest'], 'none of the 12 earthquakes lies inside the region'],
  ])('%j', async (args, cause) => {
    const cwd = scratchFolder();
    writeFileSync(join(cwd, 'good.csv'), eventsCsv(0, 12));
    writeFileSync(join(cwd, 'notes.txt'), 'Remember to water the plants.\n');
    writeFileSync(join(cwd, 'region.json'), '{"id": "nowhere"}');
    expect(await aftercast(['run', ...args], { cwd })).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(cause),
    });
    expect(existsSync(join(cwd, 'out'))).toBe(false);
  });
});

it('replays windows that do not overlap, and scores them against another catalog on request', async () => {
  const folder = scratchFolder();
  const period = ['--from', isoTime(foreshockTime), '--to', isoTime(foreshockTime + 5 * DAY)];
  const inputs = writeSimulatedFiles(folder, { forecast: { minMagnitude: 3 } });
  const args = ['replay', ...inputs, ...period, '--models', 'reasenberg-jones'];
  const { models, windows } = await aftercastJson(args);

  const { time, magnitude } = observations.catalog;
  const targets = time.filter(
    (at, row) => at > foreshockTime && at <= foreshockTime + 5 * DAY && magnitude[row] >= 3,
  );
  expect(models['reasenberg-jones'].observed).toBe(targets.length);
  expect(windows.slice(1).map(({ start }) => start)).toEqual(windows.slice(0, -1).map(({ end }) => end));

  const observed = join(folder, 'observed.csv');
  writeFileSync(
    observed,
    `time,latitude,longitude,depth,mag\n${isoTime(foreshockTime + DAY / 2)},-49.3,69.5,5,4\n`,
  );
  const against = await aftercastJson([...args, '--observed', observed]);
  expect(against.models['reasenberg-jones']).toMatchObject({
    observed: 1,
    expected: models['reasenberg-jones'].expected,
  });
});
