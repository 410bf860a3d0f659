import { createWriteStream } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { fileError } from './read-user-file.ts';

/** Writes to standard output, or to a file that appears only when it is whole. */
export async function writeOutput(pieces: Iterable<string | Uint8Array>, file?: string): Promise<void> {
  if (file === undefined) {
    await pipeline(pieces, process.stdout, { end: false }).catch((error: NodeJS.ErrnoException) => {
      // The reader of a pipe, such as head, has had enough.
      if (error.code !== 'EPIPE') throw error;
    });
    return;
  }
  const unfinished = `${file}.${process.pid}.part`;
  try {
    await pipeline(pieces, createWriteStream(unfinished));
    await rename(unfinished, file);
  } catch (error) {
    await rm(unfinished, { force: true });
    throw fileError(file, error);
  }
}
