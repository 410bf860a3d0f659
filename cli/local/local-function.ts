import { getCompileCacheDir } from 'node:module';
import { createInterface } from 'node:readline';
import { Worker } from 'node:worker_threads';
import pLimit, { type LimitFunction } from 'p-limit';
import { WORKER_FILE } from './built-files.ts';
import { type Log, logHandlerLine } from './log.ts';
import type { Invocation, Outcome, WorkerSetup } from './worker.ts';

/** An idle thread gives its memory back after this long. */
const IDLE_MS = 60_000;

export interface FunctionSettings {
  name: string;
  arn: string;
  bundle: string;
  environment: Record<string, string>;
  memoryMb: number;
  timeoutMs: number;
  concurrency: number;
}

/** Named and worded as Step Functions reports a failed invocation. */
function invocationError(report: { errorType: string; errorMessage: string }): Error {
  return Object.assign(new Error(JSON.stringify(report)), { name: report.errorType });
}

/** A Lambda function on this machine: each of its threads is one execution environment. */
export class LocalFunction {
  private readonly settings: FunctionSettings;
  private readonly log: Log;
  private readonly limit: LimitFunction;
  private readonly threads = new Set<Worker>();
  private readonly idleTimers = new Map<Worker, NodeJS.Timeout>();
  private stopped = false;

  constructor(settings: FunctionSettings, log: Log) {
    this.settings = settings;
    this.log = log;
    this.limit = pLimit(settings.concurrency);
  }

  get concurrency(): number {
    return this.settings.concurrency;
  }

  get busy(): boolean {
    return this.limit.activeCount + this.limit.pendingCount > 0;
  }

  /** Loads the bundle ahead of the first call. */
  warm(): void {
    if (this.threads.size === 0 && !this.stopped) this.rest(this.spawn());
  }

  invoke(event: unknown): Promise<unknown> {
    return this.limit(async () => {
      if (this.stopped)
        throw invocationError({ errorType: 'Stopped', errorMessage: 'The stack has stopped' });
      const started = performance.now();
      const outcome = await this.runOn(this.take(), JSON.stringify(event));
      const { cpuMs, memoryMb } = outcome;
      const report = { durationMs: Math.round(performance.now() - started), cpuMs, memoryMb };
      if ('result' in outcome) {
        this.log(this.settings.name, 'DEBUG', 'invocation finished', report);
        return JSON.parse(outcome.result);
      }
      const { errorMessage, ...error } = outcome.error;
      if (!this.stopped) this.log(this.settings.name, 'ERROR', errorMessage, { ...error, ...report });
      throw invocationError(outcome.error);
    });
  }

  async stop(): Promise<void> {
    this.stopped = true;
    await Promise.all([...this.threads].map((thread) => this.retire(thread)));
  }

  private runOn(thread: Worker, event: string): Promise<Outcome> {
    const { timeoutMs } = this.settings;
    return new Promise((resolve) => {
      const finish = (outcome: Outcome): void => {
        clearTimeout(timer);
        thread.off('message', answered).off('error', crashed).off('exit', exited);
        resolve(outcome);
      };
      const lose = (errorType: string, errorMessage: string): void => {
        void this.retire(thread);
        finish({ error: { errorType, errorMessage }, cpuMs: 0, memoryMb: 0 });
      };
      const answered = (outcome: Outcome): void => {
        finish(outcome);
        this.rest(thread);
      };
      const crashed = ({ code, message }: NodeJS.ErrnoException): void =>
        lose(code === 'ERR_WORKER_OUT_OF_MEMORY' ? 'Runtime.OutOfMemory' : 'Runtime.Unknown', message);
      const exited = (status: number): void =>
        lose('Runtime.ExitError', `Runtime exited with status ${status}`);
      const timer = setTimeout(
        lose,
        timeoutMs,
        'Sandbox.Timedout',
        `Task timed out after ${timeoutMs / 1000} s`,
      );
      thread.on('message', answered).on('error', crashed).on('exit', exited);
      thread.postMessage({ event, deadline: Date.now() + timeoutMs } satisfies Invocation);
    });
  }

  /** The thread that ran last, whose code is hottest. */
  private take(): Worker {
    const thread = [...this.idleTimers.keys()].at(-1);
    if (!thread) return this.spawn();
    this.wake(thread);
    return thread;
  }

  private rest(thread: Worker): void {
    if (!this.threads.has(thread)) return;
    this.idleTimers.set(thread, setTimeout(() => this.retire(thread), IDLE_MS).unref());
  }

  private wake(thread: Worker): void {
    clearTimeout(this.idleTimers.get(thread));
    this.idleTimers.delete(thread);
  }

  private async retire(thread: Worker): Promise<void> {
    this.wake(thread);
    this.threads.delete(thread);
    await thread.terminate();
  }

  private spawn(): Worker {
    const { name, arn, bundle, environment, memoryMb } = this.settings;
    const workerData: WorkerSetup = {
      bundle,
      compileCache: getCompileCacheDir(),
      functionName: name,
      invokedFunctionArn: arn,
      memoryLimitInMB: String(memoryMb),
    };
    const thread = new Worker(WORKER_FILE, {
      workerData,
      env: environment,
      execArgv: [],
      stdout: true,
      stderr: true,
      resourceLimits: { maxOldGenerationSizeMb: memoryMb },
    });
    for (const input of [thread.stdout, thread.stderr]) {
      createInterface({ input }).on('line', (line) => logHandlerLine(this.log, name, line));
    }
    // A thread that dies while idle is only dropped; the next call meets the same fault and reports it.
    for (const death of ['error', 'exit']) thread.on(death, () => this.retire(thread));
    this.threads.add(thread);
    return thread;
  }
}
