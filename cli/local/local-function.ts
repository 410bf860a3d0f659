import type { Worker } from 'node:worker_threads';
import pLimit, { type LimitFunction } from 'p-limit';
import { type Log, logHandlerLine } from './log.ts';
import type { ThreadPool } from './thread-pool.ts';
import type { FunctionCode, Invocation, Outcome, Report } from './worker.ts';

export interface FunctionSettings {
  code: FunctionCode;
  /** Asked at each call. */
  timeoutMs(): number;
  concurrency: number;
}

/** Named and worded as Step Functions reports a failed invocation. */
function invocationError(report: { errorType: string; errorMessage: string }): Error {
  return Object.assign(new Error(JSON.stringify(report)), { name: report.errorType });
}

const failure = (errorType: string, errorMessage: string): Outcome => ({
  error: { errorType, errorMessage },
  cpuMs: 0,
  memoryMb: 0,
});

/** A Lambda function on this machine. */
export class LocalFunction {
  private readonly settings: FunctionSettings;
  private readonly pool: ThreadPool;
  private readonly log: Log;
  private readonly limit: LimitFunction;

  constructor(settings: FunctionSettings, pool: ThreadPool, log: Log) {
    this.settings = settings;
    this.pool = pool;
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
    void this.run();
  }

  invoke(event: unknown): Promise<unknown> {
    const { name } = this.settings.code;
    return this.limit(async () => {
      const started = performance.now();
      const outcome = await this.run(JSON.stringify(event));
      const { cpuMs, memoryMb } = outcome;
      const report = { durationMs: Math.round(performance.now() - started), cpuMs, memoryMb };
      if ('result' in outcome) {
        this.log(name, 'DEBUG', 'invocation finished', report);
        return JSON.parse(outcome.result);
      }
      const { errorMessage, ...error } = outcome.error;
      if (!this.pool.stopped) this.log(name, 'ERROR', errorMessage, { ...error, ...report });
      throw invocationError(outcome.error);
    });
  }

  private async run(event?: string): Promise<Outcome> {
    const thread = await this.pool.take(this.settings.code.name);
    return thread ? this.runOn(thread, event) : failure('Stopped', 'The stack has stopped');
  }

  private runOn(worker: Worker, event: string | undefined): Promise<Outcome> {
    const { code } = this.settings;
    const timeoutMs = this.settings.timeoutMs();
    return new Promise((resolve) => {
      const finish = (outcome: Outcome): void => {
        clearTimeout(timer);
        worker.off('message', heard).off('error', crashed).off('exit', exited);
        resolve(outcome);
      };
      const lose = (errorType: string, errorMessage: string): void => {
        void this.pool.retire(worker);
        finish(failure(errorType, errorMessage));
      };
      const heard = (report: Report): void => {
        if ('output' in report) {
          for (const line of report.output.trimEnd().split('\n')) logHandlerLine(this.log, code.name, line);
        } else {
          finish(report);
          this.pool.giveBack(worker, code.name);
        }
      };
      const crashed = ({ code: cause, message }: NodeJS.ErrnoException): void =>
        lose(cause === 'ERR_WORKER_OUT_OF_MEMORY' ? 'Runtime.OutOfMemory' : 'Runtime.Unknown', message);
      const exited = (status: number): void =>
        lose('Runtime.ExitError', `Runtime exited with status ${status}`);
      const timer = setTimeout(
        lose,
        timeoutMs,
        'Sandbox.Timedout',
        `Task timed out after ${timeoutMs / 1000} s`,
      );
      worker.on('message', heard).on('error', crashed).on('exit', exited);
      worker.postMessage({ code, event, deadline: Date.now() + timeoutMs } satisfies Invocation);
    });
  }
}
