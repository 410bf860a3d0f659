import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { DAY } from '../../shared/math/time.ts';
import { startFdsnServer } from '../support/fdsn-server.ts';
import { FEED_BOUNDS, servedEvent } from '../support/feed-fixture.ts';
import { aftercast, aftercastJson, LAUNCHER } from '../support/run-cli.ts';

const PATIENTLY = { timeout: 150_000, interval: 500 };

async function regionWithFeed() {
  const now = Date.now();
  const events = Array.from({ length: 120 }, (_, number) =>
    servedEvent(number, now - (number + 1) * 4 * DAY),
  );
  const server = await startFdsnServer('comcat', events);
  const folder = mkdtempSync(join(tmpdir(), 'aftercast-feed-'));
  onTestFinished(() => {
    server.close();
    rmSync(folder, { recursive: true });
  });
  const start = new Date(now - 500 * DAY).toISOString();
  const region = { id: 'valley', bounds: FEED_BOUNDS, feed: { url: server.url, service: 'comcat', start } };
  const regionFile = join(folder, 'valley.json');
  writeFileSync(regionFile, JSON.stringify(region));
  return { server, folder, regionFile };
}

it('fetches a folder of files, brings it up to date, and fails without harming it', async () => {
  const { server, folder, regionFile } = await regionWithFeed();
  const out = join(folder, 'feed');
  const command = ['fetch', '--region', regionFile, '--out', out];
  const countEvents = async () => {
    const files = readdirSync(out).flatMap((file) => (file.startsWith('.') ? [] : join(out, file)));
    return (await aftercastJson(['catalog', ...files])).events;
  };
  expect(await aftercastJson(command)).toMatchObject({ pendingWindows: 0, failures: 0 });
  expect(await countEvents()).toBe(120);

  Object.assign(server.events[50], { deleted: true, updated: Date.now() });
  expect((await aftercastJson(command)).changed).toHaveLength(1);

  server.interfere = (_query, response) => !!response.writeHead(403).end('Forbidden');
  expect(await aftercast(command)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('answered 403'),
  });
  expect(await countEvents()).toBe(119);
});

it('publishes a region under up from its feed alone, and shows a failing feed in status', async () => {
  const { server, folder, regionFile } = await regionWithFeed();
  const state = join(folder, 'state');
  const up = spawn(process.execPath, [LAUNCHER, 'up', '--state', state, '--region', regionFile, '--json']);
  const ended = once(up, 'exit');
  try {
    const { site, inbox } = JSON.parse(String((await once(up.stdout, 'data'))[0]));
    await vi.waitFor(async () => {
      const latest = await fetch(new URL('api/v1/valley/latest.json', site));
      expect((await latest.json()).catalog.events).toBe(120);
    }, PATIENTLY);

    server.interfere = (_query, response) => !!response.writeHead(403).end('Forbidden');
    // A change of settings makes the stack poll at once.
    writeFileSync(join(inbox, 'valley/region.json'), ' ', { flag: 'a' });
    await vi.waitFor(
      () => expect(server.requests.some((query) => query.has('updatedafter'))).toBe(true),
      PATIENTLY,
    );
    await vi.waitFor(async () => {
      expect((await aftercast(['status', '--state', state])).stdout).toMatch(
        /Feed: followed to .*failed: .*403/,
      );
    }, PATIENTLY);
  } finally {
    up.kill('SIGINT');
    await ended;
  }
});
