import { getCompileCacheDir } from 'node:module';
import { Worker } from 'node:worker_threads';
import { WORKER_FILE } from './built-files.ts';

/** An idle thread gives its memory back after this long. Until then a drop finds its code compiled. */
const IDLE_MS = 600_000;
/** About what it takes to start a thread and load the code. */
const PATIENCE_MS = 500;
/** V8's default is several times this, and no faster here. */
const YOUNG_GENERATION_MB = 24;

/**
 * The threads that all functions share, so that the code that they have in common is loaded and optimised once.
 * A call that finds them all busy waits a little, and then gets another: a small run needs only one, and no function
 * can starve the rest.
 */
export class ThreadPool {
  private readonly memoryMb: number;
  private readonly threads = new Set<Worker>();
  private readonly idleTimers = new Map<Worker, NodeJS.Timeout>();
  private readonly waiting = new Set<(thread?: Worker) => void>();
  private readonly lastRan = new Map<string, Worker>();
  stopped = false;

  constructor(memoryMb: number) {
    this.memoryMb = memoryMb;
  }

  /** Undefined once the pool has stopped. */
  async take(name: string): Promise<Worker | undefined> {
    if (this.stopped) return undefined;
    const idle = [...this.idleTimers.keys()];
    // The one that ran this function last has its hottest code, and whatever it keeps between calls.
    const thread = idle.find((each) => each === this.lastRan.get(name)) ?? idle.at(-1);
    if (thread) return this.wake(thread);
    if (this.threads.size === 0) return this.spawn();
    return new Promise((resolve) => {
      const give = (given?: Worker): void => {
        clearTimeout(timer);
        this.waiting.delete(give);
        resolve(given);
      };
      const timer = setTimeout(() => give(this.spawn()), PATIENCE_MS);
      this.waiting.add(give);
    });
  }

  giveBack(thread: Worker, name: string): void {
    if (!this.threads.has(thread)) return;
    this.lastRan.set(name, thread);
    const [next] = this.waiting;
    if (next) next(thread);
    else this.idleTimers.set(thread, setTimeout(() => this.retire(thread), IDLE_MS).unref());
  }

  async retire(thread: Worker): Promise<void> {
    this.threads.delete(this.wake(thread));
    await thread.terminate();
  }

  async stop(): Promise<void> {
    this.stopped = true;
    for (const give of this.waiting) give();
    await Promise.all([...this.threads].map((thread) => this.retire(thread)));
  }

  private wake(thread: Worker): Worker {
    clearTimeout(this.idleTimers.get(thread));
    this.idleTimers.delete(thread);
    return thread;
  }

  private spawn(): Worker {
    const thread = new Worker(WORKER_FILE, {
      workerData: { compileCache: getCompileCacheDir() },
      env: {},
      execArgv: [],
      resourceLimits: {
        maxYoungGenerationSizeMb: YOUNG_GENERATION_MB,
        maxOldGenerationSizeMb: this.memoryMb,
      },
    });
    // A thread that dies while idle is only dropped; the next call meets the same fault and reports it.
    for (const death of ['error', 'exit']) thread.on(death, () => this.retire(thread));
    this.threads.add(thread);
    return thread;
  }
}
