import { createHash } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { type BuildOptions, build, type Plugin } from 'esbuild';
import { HANDLER_NAMES } from '../../cdk/handlers.ts';
import { bundleFile, FUNCTIONS_FOLDER, WORKER_FILE } from '../../cli/local/built-files.ts';

/** Parts of libraries that nothing here calls, and that would be loaded at every start. */
const UNUSED: [importer: RegExp, path: RegExp][] = [
  [/zod.v4.(classic.external|core.index)/, /locales.index/],
  [/aws-local-stepfunctions/, /^(asl-validator|@aws-sdk.(client-lambda|credential-providers))$/],
];

const leaveOutUnused: Plugin = {
  name: 'leave-out-unused',
  setup(bundler) {
    for (const [importer, filter] of UNUSED) {
      bundler.onResolve({ filter }, (found) =>
        importer.test(found.importer) ? { path: found.path, namespace: 'unused' } : undefined,
      );
    }
    bundler.onLoad({ filter: /./, namespace: 'unused' }, () => ({ contents: 'module.exports = {};' }));
  },
};

/** An ES import of `node:http` reads all of its exports, one of which loads the whole of `fetch`. */
const requireHttp: Plugin = {
  name: 'require-http',
  setup(bundler) {
    bundler.onResolve({ filter: /^(node:)?http$/ }, () => ({ path: 'http', namespace: 'builtin' }));
    bundler.onLoad({ filter: /./, namespace: 'builtin' }, () => ({
      contents: "module.exports = process.getBuiltinModule('node:http');",
    }));
  },
};

const SELF_CONTAINED: BuildOptions = {
  bundle: true,
  platform: 'node',
  format: 'esm',
  target: 'node24',
  // The SDK's ES modules can be cut down to the commands in use; its CommonJS cannot.
  mainFields: ['module', 'main'],
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
  },
  // One letter outside ASCII in a comment would double the memory that a bundle's text takes.
  minifyWhitespace: true,
  lineLimit: 200,
  legalComments: 'none',
  plugins: [leaveOutUnused, requireHttp],
  logLevel: 'warning',
  // The site's bundler writes a spread of constants out as repeated keys.
  logOverride: { 'duplicate-object-key': 'silent' },
};

/** Split, so that functions on one local thread share their common code. Tests add options of their own. */
export async function bundleHandlers(folder: string, options: BuildOptions = {}): Promise<void> {
  const { outputFiles } = await build({
    ...SELF_CONTAINED,
    entryPoints: HANDLER_NAMES.map((name) => `functions/${name}.ts`),
    outdir: folder,
    outExtension: { '.js': '.mjs' },
    splitting: true,
    ...options,
    write: false,
  });
  const hash = createHash('sha256');
  for (const { contents } of outputFiles) hash.update(contents);
  // Lambda updates code and variables in two calls, so a version kept apart from the code could mislabel the cache.
  const version = `process.env.CODE_VERSION = '${hash.digest('hex').slice(0, 16)}';\n`;
  const entries = HANDLER_NAMES.map((name) => bundleFile(name, folder));
  mkdirSync(folder, { recursive: true });
  for (const { path, text } of outputFiles)
    writeFileSync(path, entries.includes(path) ? version + text : text);
}

export async function bundleFunctions(): Promise<void> {
  await bundleHandlers(FUNCTIONS_FOLDER);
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
