import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { type BuildOptions, build } from 'esbuild';
import { HANDLER_NAMES } from '../../cdk/handlers.ts';
import { bundleFile, CODE_VERSION_FILE, WORKER_FILE } from '../../cli/local/built-files.ts';

export const SELF_CONTAINED: BuildOptions = {
  bundle: true,
  platform: 'node',
  format: 'esm',
  target: 'node24',
  // The SDK's ES modules can be cut down to the commands in use; its CommonJS cannot.
  mainFields: ['module', 'main'],
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
  },
  logLevel: 'warning',
};

export async function bundleFunctions(): Promise<void> {
  const version = createHash('sha256');
  for (const name of HANDLER_NAMES) {
    await build({ ...SELF_CONTAINED, entryPoints: [`functions/${name}.ts`], outfile: bundleFile(name) });
    version.update(readFileSync(bundleFile(name)));
  }
  writeFileSync(CODE_VERSION_FILE, version.digest('hex').slice(0, 16));
  await build({ ...SELF_CONTAINED, entryPoints: ['cli/local/worker.ts'], outfile: WORKER_FILE });
}

/** Split, so that a command loads only what it uses. */
export async function bundleCli(): Promise<void> {
  // dynalite has a native part, and finds its own files at run time.
  const external = ['dynalite'];
  await build({
    ...SELF_CONTAINED,
    entryPoints: ['cli/main.ts'],
    outdir: 'dist/cli',
    splitting: true,
    external,
  });
}

export async function bundleLibrary(): Promise<void> {
  await build({
    bundle: true,
    platform: 'node',
    format: 'esm',
    target: 'node20',
    packages: 'external',
    entryPoints: ['shared/index.ts'],
    outdir: 'dist/library',
  });
}
