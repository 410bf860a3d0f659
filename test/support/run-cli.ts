import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';

export const LAUNCHER = join(import.meta.dirname, '../../bin/aftercast.js');

/** Runs the built command to its end. */
export async function aftercast(
  args: string[],
  options: { cwd?: string; env?: Record<string, string> } = {},
) {
  const child = spawn(process.execPath, [LAUNCHER, ...args], {
    cwd: options.cwd,
    env: { ...process.env, ...options.env },
  });
  const [stdout, stderr, [status]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'exit'),
  ]);
  return { status, stdout, stderr };
}

/** The JSON of a command that must succeed. */
export async function aftercastJson(args: string[], options: Parameters<typeof aftercast>[1] = {}) {
  const { status, stdout, stderr } = await aftercast([...args, '--json'], options);
  if (status !== 0) throw new Error(`aftercast ${args[0]} ended with status ${status}:\n${stderr}`);
  return JSON.parse(stdout);
}
