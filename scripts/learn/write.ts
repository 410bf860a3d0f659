import { writeFileSync } from 'node:fs';
import { significant } from '../../shared/math/statistics.ts';

/** `path` starts at the project's root. */
export function writeLearnt(path: string, value: unknown): void {
  const rounded = (_: string, part: unknown): unknown =>
    typeof part === 'number' ? significant(part, 3) : part;
  writeFileSync(new URL(`../../${path}`, import.meta.url), `${JSON.stringify(value, rounded, 2)}\n`);
}
