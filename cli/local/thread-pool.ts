import { getCompileCacheDir } from 'node:module';
import { Worker } from 'node:worker_threads';
import { WORKER_FILE } from './built-files.ts';

/** An idle thread gives its memory back after this long. Until then a drop finds its code compiled. */
const IDLE_MS = 600_000;
/** About what it takes to start a thread and load the code. */
const PATIENCE_MS = 500;

export interface Thread {
  worker: Worker;
  /** The functions whose code it holds. */
  loaded: Set<string>;
}

/**
 * The threads that all functions share, so that the code that they have in common is loaded and optimised once.
 * A call that finds `size` threads busy waits a little, and then gets another: no function can starve the rest.
 */
export class ThreadPool {
  private readonly size: number;
  private readonly memoryMb: number;
  private readonly threads = new Set<Thread>();
  private readonly idleTimers = new Map<Thread, NodeJS.Timeout>();
  private readonly waiting = new Set<(thread?: Thread) => void>();
  private readonly lastRan = new Map<string, Thread>();
  stopped = false;

  constructor(size: number, memoryMb: number) {
    this.size = size;
    this.memoryMb = memoryMb;
  }

  /** Undefined once the pool has stopped. */
  async take(name: string): Promise<Thread | undefined> {
    if (this.stopped) return undefined;
    const idle = [...this.idleTimers.keys()];
    // The one that ran this function last has its hottest code, and whatever it keeps between calls.
    const thread =
      idle.find((each) => each === this.lastRan.get(name)) ??
      idle.findLast(({ loaded }) => loaded.has(name)) ??
      idle.at(-1);
    if (thread) return this.wake(thread);
    if (this.threads.size < this.size) return this.spawn();
    return new Promise((resolve) => {
      const give = (given?: Thread): void => {
        clearTimeout(timer);
        this.waiting.delete(give);
        resolve(given);
      };
      const timer = setTimeout(() => give(this.spawn()), PATIENCE_MS);
      this.waiting.add(give);
    });
  }

  /** Whether a thread could load this function's code now, which none has, without holding up a call. */
  canPreload(name: string): boolean {
    const hasRoom = this.idleTimers.size > 0 || this.threads.size < this.size;
    return hasRoom && ![...this.threads].some(({ loaded }) => loaded.has(name));
  }

  giveBack(thread: Thread, name: string): void {
    if (!this.threads.has(thread)) return;
    this.lastRan.set(name, thread);
    const [next] = this.waiting;
    if (next) next(thread);
    else this.idleTimers.set(thread, setTimeout(() => this.retire(thread), IDLE_MS).unref());
  }

  async retire(thread: Thread): Promise<void> {
    this.threads.delete(this.wake(thread));
    await thread.worker.terminate();
  }

  async stop(): Promise<void> {
    this.stopped = true;
    for (const give of this.waiting) give();
    await Promise.all([...this.threads].map((thread) => this.retire(thread)));
  }

  private wake(thread: Thread): Thread {
    clearTimeout(this.idleTimers.get(thread));
    this.idleTimers.delete(thread);
    return thread;
  }

  private spawn(): Thread {
    const worker = new Worker(WORKER_FILE, {
      workerData: { compileCache: getCompileCacheDir() },
      env: {},
      execArgv: [],
      resourceLimits: { maxOldGenerationSizeMb: this.memoryMb },
    });
    const thread = { worker, loaded: new Set<string>() };
    // A thread that dies while idle is only dropped; the next call meets the same fault and reports it.
    for (const death of ['error', 'exit']) worker.on(death, () => this.retire(thread));
    this.threads.add(thread);
    return thread;
  }
}
