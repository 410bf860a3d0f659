// Lambda's runtime in a worker thread: loads one bundle, then answers one invocation at a time.
import { randomUUID } from 'node:crypto';
import { enableCompileCache, flushCompileCache } from 'node:module';
import { pathToFileURL } from 'node:url';
import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { parentPort, workerData } from 'node:worker_threads';
import { messageOf } from '../../shared/errors.ts';

/** V8 lets an idle thread keep its garbage, and the other functions share this process's memory. */
const COLLECT_ABOVE_MB = 80;
const COLLECT_AFTER_IDLE_MS = 100;

export interface WorkerSetup {
  bundle: string;
  compileCache: string | undefined;
  functionName: string;
  invokedFunctionArn: string;
  memoryLimitInMB: string;
}

export interface Invocation {
  /** JSON, as on Lambda, so that nothing but JSON can pass between steps. */
  event: string;
  deadline: number;
}

export type Outcome = { cpuMs: number; memoryMb: number } & (
  | { result: string }
  | { error: { errorType: string; errorMessage: string; trace?: string[] } }
);

const { bundle, compileCache, ...identity } = workerData as WorkerSetup;
if (compileCache) enableCompileCache(compileCache);
const { handler } = await import(pathToFileURL(bundle).href);
// Otherwise it is written at exit, which a terminated thread never reaches.
flushCompileCache();

setFlagsFromString('--expose-gc');
const collectGarbage: () => void = runInNewContext('gc');
let collection: NodeJS.Timeout | undefined;

async function invoke({ event, deadline }: Invocation) {
  const context = {
    ...identity,
    functionVersion: '$LATEST',
    awsRequestId: randomUUID(),
    getRemainingTimeInMillis: () => deadline - Date.now(),
  };
  try {
    return { result: JSON.stringify((await handler(JSON.parse(event), context)) ?? null) };
  } catch (error) {
    const { name, stack } = error instanceof Error ? error : new Error();
    return { error: { errorType: name, errorMessage: messageOf(error), trace: stack?.split('\n') } };
  }
}

parentPort?.on('message', async (invocation: Invocation) => {
  clearTimeout(collection);
  const before = process.threadCpuUsage();
  const answer = await invoke(invocation);
  const { user, system } = process.threadCpuUsage(before);
  const heap = getHeapStatistics();
  const outcome: Outcome = {
    ...answer,
    cpuMs: Math.round((user + system) / 1000),
    memoryMb: Math.round((heap.total_physical_size + heap.external_memory) / 2 ** 20),
  };
  parentPort?.postMessage(outcome);
  if (outcome.memoryMb > COLLECT_ABOVE_MB) collection = setTimeout(collectGarbage, COLLECT_AFTER_IDLE_MS);
});
