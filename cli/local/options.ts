import type { SQSRecord } from 'aws-lambda';
import type { LogEntry } from './log.ts';

/** Where a test can come between the parts. */
export interface Seams {
  /** Given the stack's endpoint, returns the one that handlers call. Their access key is their name. */
  proxy?(endpoint: string): Promise<string>;
  /** Turns one batch from the queue into the batches that the function gets, one after another. */
  deliver?(records: SQSRecord[]): SQSRecord[][];
  /** Replaces the waits before a failed step or message is tried again. */
  retryWaitMs?: number;
  /** Replaces the template's timeouts, by function name. */
  timeoutsMs?: Record<string, number>;
  /** Replaces the look at the disk. */
  freeBytes?(): number;
  /** Other bundles than the built ones. */
  functionsFolder?: string;
}

export interface LocalStackOptions {
  stateFolder: string;
  /** The folder will be deleted afterwards, so its writes need not reach the disk. */
  throwaway?: boolean;
  /** By default the last start's port, if it is still free, and else any. */
  sitePort?: number;
  /** A plain folder that is kept equal to the site. */
  siteFolder?: string;
  /** Whether scheduled functions run: once at the start, then at their rate. Off by default. */
  schedules?: boolean;
  /** Threads, and so shards at once; each other function may use half. By default one a core, up to eight. */
  workers?: number;
  log?(entry: LogEntry): void;
  seams?: Seams;
}
