import { basename, join } from 'node:path';
import { build } from 'esbuild';

export interface EmbeddedAsset {
  /** Holds a hash of the content. */
  name: string;
  base64: string;
}

/** The style sheet, its fonts and the script, as browsers get them. */
export async function bundleAssets(): Promise<EmbeddedAsset[]> {
  const site = join(import.meta.dirname, '..');
  const { outputFiles } = await build({
    entryPoints: [join(site, 'styles/site.css'), join(site, 'client/enhance.ts')],
    entryNames: '[name]-[hash]',
    assetNames: '[name]-[hash]',
    loader: { '.woff2': 'file' },
    target: ['chrome100', 'firefox100', 'safari15'],
    outdir: 'assets',
    bundle: true,
    minify: true,
    write: false,
  });
  return outputFiles.map(({ path, contents }) => ({
    name: basename(path),
    base64: Buffer.from(contents).toString('base64'),
  }));
}
