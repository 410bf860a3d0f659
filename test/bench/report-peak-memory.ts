// Preloaded into a command, whose functions all run on threads of the one process.
import { isMainThread } from 'node:worker_threads';
import { peakMegabytes } from './measure.ts';

if (isMainThread) process.on('exit', () => console.error(`peak megabytes ${peakMegabytes()}`));
