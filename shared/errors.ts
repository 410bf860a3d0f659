/** Something the user gave is wrong: a file, a setting or a flag. The message says what to change. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(cause: string, where: { file?: string; line?: number } = {}) {
    const place = [where.file, where.line === undefined ? undefined : `line ${where.line}`].filter(Boolean);
    super(place.length > 0 ? `${place.join(', ')}: ${cause}` : cause);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
