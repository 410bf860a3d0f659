import { createHash } from 'node:crypto';
import { existsSync, globSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const STAMPS = 'dist/.stamps';
const INPUTS_OF_EVERY_STEP = ['package-lock.json', 'scripts/build.ts', 'scripts/build/**'];

export interface Step {
  name: string;
  inputs: string[];
  /** A file or folder that is this step's alone. */
  output: string;
  run(): void | Promise<void>;
}

function hashOf(patterns: string[]): string {
  const hash = createHash('sha256');
  for (const path of globSync(patterns).sort()) {
    if (statSync(path).isFile()) hash.update(`${path}\0`).update(readFileSync(path));
  }
  return hash.digest('hex');
}

export async function runIfStale({ name, inputs, output, run }: Step): Promise<void> {
  const stamp = join(STAMPS, name);
  const hash = hashOf([...inputs, ...INPUTS_OF_EVERY_STEP]);
  if (existsSync(output) && existsSync(stamp) && readFileSync(stamp, 'utf8') === hash) return;
  const started = performance.now();
  for (const old of [stamp, output]) rmSync(old, { recursive: true, force: true });
  await run();
  mkdirSync(STAMPS, { recursive: true });
  writeFileSync(stamp, hash);
  console.error(`Built ${name} in ${((performance.now() - started) / 1000).toFixed(1)} s`);
}
