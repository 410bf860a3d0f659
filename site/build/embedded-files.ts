import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Plugin } from 'esbuild';
import { jsonSchemas } from '../api/json-schemas.ts';
import { deflated } from '../render/deflated.ts';
import { bundleAssets } from './bundle-assets.ts';

const require = createRequire(import.meta.url);

export const EMBEDDED = /^embedded:/;

const base64Of = (file: string): string => readFileSync(require.resolve(file), 'base64');

const facesOf = (letters: string): string[] =>
  [400, 600].map((weight) =>
    base64Of(`@fontsource/source-sans-3/files/source-sans-3-${letters}-${weight}-normal.woff2`),
  );

/** Packing the world takes seconds, so the result is kept until its packer changes. */
async function packedBaseMap(cacheFolder: string): Promise<unknown> {
  const file = join(cacheFolder, 'base-map.json');
  const packer = join(import.meta.dirname, 'pack-base-map.ts');
  if (!existsSync(file) || statSync(file).mtimeMs < statSync(packer).mtimeMs) {
    const { packBaseMap } = await import('./pack-base-map.ts');
    mkdirSync(cacheFolder, { recursive: true });
    writeFileSync(file, JSON.stringify(packBaseMap()));
  }
  return JSON.parse(readFileSync(file, 'utf8'));
}

/** Supplies the `embedded:` modules declared in site/env.d.ts. */
export function embeddedFiles(cacheFolder: string): Plugin {
  const modules: Record<string, () => unknown> = {
    assets: bundleAssets,
    'base-map': () => packedBaseMap(cacheFolder),
    schemas: jsonSchemas,
    rasteriser: () => ({
      wasm: deflated(readFileSync(require.resolve('@resvg/resvg-wasm/index_bg.wasm'))),
      fonts: facesOf('latin'),
      extendedFonts: facesOf('latin-ext'),
    }),
  };
  return {
    name: 'aftercast-embedded-files',
    setup(build) {
      build.onResolve({ filter: EMBEDDED }, ({ path }) => ({
        path: path.replace(EMBEDDED, ''),
        namespace: 'embedded',
      }));
      build.onLoad({ filter: /./, namespace: 'embedded' }, async ({ path }) => ({
        contents: JSON.stringify(await modules[path]()),
        loader: 'json',
      }));
    },
  };
}
