import { readFile } from 'node:fs/promises';
import { InputError, messageOf } from '../shared/errors.ts';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'this is a folder, not a file',
  EACCES: 'you may not read this file',
};

export function fileError(file: string, error: unknown): InputError {
  return new InputError(CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error), { file });
}

export async function readUserFile(file: string): Promise<Buffer> {
  try {
    return await readFile(file);
  } catch (error) {
    throw fileError(file, error);
  }
}
