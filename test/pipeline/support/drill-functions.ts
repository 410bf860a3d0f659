import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { bundleFile, FUNCTIONS_FOLDER } from '../../../cli/local/built-files.ts';
import { SELF_CONTAINED } from '../../../scripts/build/bundles.ts';

/** The real handlers, with the tally among their products. */
export async function bundleDrillFunctions(folder: string) {
  cpSync(FUNCTIONS_FOLDER, folder, { recursive: true });
  for (const name of ['plan', 'work', 'publish']) {
    const handler = join(import.meta.dirname, `../../../functions/${name}.ts`);
    const contents = `import './tally-product.ts'; export * from ${JSON.stringify(handler)};`;
    await build({
      ...SELF_CONTAINED,
      stdin: { contents, resolveDir: import.meta.dirname },
      outfile: bundleFile(name, folder),
    });
  }
}
