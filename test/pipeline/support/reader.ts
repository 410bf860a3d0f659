import { setTimeout as sleep } from 'node:timers/promises';
import type { OpenStack } from './open-stack.ts';

/** Reads the regions' sites over and over, as the public does. The result stops it and lists what was wrong. */
export function startReading(stack: OpenStack, regions: string[]) {
  const faults = new Set<string>();
  const seen = new Map<string, string[]>();
  let reading = true;

  async function check(stablePath: string, region: string) {
    const text = await stack.page(stablePath);
    const runId = text?.match(/runs\/(\w+-\w+)\//)?.[1];
    if (runId === undefined) return;
    const runs = seen.get(stablePath) ?? [];
    seen.set(stablePath, runs);
    if (runs.at(-1) === runId) return;
    if (runs.includes(runId)) faults.add(`${stablePath} went back to ${runId}`);
    runs.push(runId);
    const summary = await stack.json(`${region}/runs/${runId}/summary.json`);
    const parts = Object.values(summary?.products ?? {}).map(({ url }) => url);
    for (const path of [
      `${region}/runs/${runId}/summary.json`,
      `${region}/runs/${runId}/index.html`,
      ...parts,
    ]) {
      if ((await stack.page(path)) === undefined) faults.add(`${stablePath} showed ${runId} without ${path}`);
    }
  }

  async function checkAll() {
    for (const region of regions) {
      for (const path of [`api/v1/${region}/latest.json`, `${region}/index.html`]) await check(path, region);
    }
  }

  const loop = (async () => {
    while (reading) await Promise.all([checkAll(), sleep(10)]);
  })();

  return async () => {
    reading = false;
    await loop;
    await checkAll();
    if (seen.size < 2 * regions.length) faults.add('a region was never seen');
    return [...faults];
  };
}
