import type { z } from 'zod';
import { InputError } from '../errors.ts';

/** Checks a user's settings; an error names the file and each key at fault. */
export function parseSettings<Schema extends z.ZodType>(
  schema: Schema,
  value: unknown,
  file?: string,
): z.output<Schema> {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const faults = result.error.issues.map(({ path, message }) =>
    path.length > 0 ? `${path.join('.')}: ${message}` : message,
  );
  throw new InputError(faults.join('; '), { file });
}
