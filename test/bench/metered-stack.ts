import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import type { LogEntry } from '../../cli/local/log.ts';
import { startLocalStack } from '../../cli/local/stack.ts';
import { resourcesOf } from '../../cli/stack/resources.ts';
import { regionStates } from '../../functions/state/regions.ts';
import { presets } from '../../shared/pipeline/region/presets.ts';
import { requestProxy, type SdkCall } from '../support/request-proxy.ts';

export interface Usage {
  calls: SdkCall[];
  invocations: (LogEntry & { durationMs: number; cpuMs: number })[];
  /** From the first drop until the region's front page first changed, and until the run was over. */
  secondsToPage: number;
  seconds: number;
  jobs: (LogEntry & { task: string; milliseconds: number })[];
}

/** A preset's region on a local stack, which tells what each run used. */
export async function meteredRegion(id: string, workers: number) {
  const stateFolder = mkdtempSync(join(tmpdir(), 'aftercast-bench-'));
  const logs: LogEntry[] = [];
  let shownAt: number | undefined;
  const { proxy, calls, close } = requestProxy(({ isWrite, key }) => {
    if (isWrite && key === `${id}/index.html`) shownAt ??= Date.now();
    return undefined;
  });
  const stack = await startLocalStack({
    stateFolder,
    workers,
    log: (entry) => logs.push(entry),
    seams: { proxy },
  });
  const { inbox, table } = resourcesOf(stack.connection);
  const ask = (request: object) => inbox.write(`${id}/request.json`, JSON.stringify(request));
  await ask({ hold: true });
  await inbox.write(`${id}/region.json`, JSON.stringify(presets.get(id)));

  return {
    /** Drops files and runs every product on all that has been dropped. */
    async run(at: string, files: string[]): Promise<Usage> {
      await ask({ hold: true });
      await stack.idle();
      calls.length = logs.length = 0;
      shownAt = undefined;
      const started = Date.now();
      for (const file of files) await inbox.write(`${id}/${basename(file)}`, readFileSync(file));
      await ask({ at, files: files.map((file) => basename(file)) });
      await stack.idle();

      const latest = (await regionStates(table).get(id))?.latest;
      const failed = Object.values(latest?.products ?? {}).filter(({ status }) => status === 'failed');
      if (Date.parse(latest?.issuedAt ?? '') !== Date.parse(at) || failed.length > 0) {
        throw new Error(
          `The run at ${at} failed: ${JSON.stringify(logs.filter(({ level }) => level === 'ERROR'))}`,
        );
      }
      return {
        calls: [...calls],
        secondsToPage: (shownAt - started) / 1000,
        seconds: (Date.now() - started) / 1000,
        invocations: logs.filter((entry) => 'cpuMs' in entry) as Usage['invocations'],
        jobs: logs.filter(({ message }) => message === 'job done') as Usage['jobs'],
      };
    },

    async [Symbol.asyncDispose]() {
      await stack.stop();
      await close();
      rmSync(stateFolder, { recursive: true });
    },
  };
}
