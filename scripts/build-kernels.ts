// Compiles each AssemblyScript kernel `name.as.ts` to `name.wasm.ts`, a module that holds its bytes,
// so that bundlers and the library need no file beside the code. A name that ends in `-single` sets SINGLE.
import { globSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const FLAGS = ['-O3', '--noAssert', '--runtime', 'stub', '--enable', 'simd', '--use', 'abort='];

async function compile(source: string): Promise<Buffer> {
  const { main } = await import('assemblyscript/asc');
  const folder = mkdtempSync(join(tmpdir(), 'aftercast-kernel-'));
  try {
    const binary = join(folder, 'kernel.wasm');
    const single = `SINGLE=${Number(source.endsWith('-single.as.ts'))}`;
    const { error, stderr } = await main([source, '--outFile', binary, ...FLAGS, '--use', single]);
    if (error) throw new Error(`${source} did not compile:\n${stderr.toString()}`);
    return readFileSync(binary);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const modifiedAt = (path: string): number => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

const sources = globSync('shared/**/*.as.ts');
// Kernels may import one another, so any change makes all of them stale.
const lastChange = Math.max(...sources.map(modifiedAt));
for (const source of sources) {
  const target = source.replace(/\.as\.ts$/, '.wasm.ts');
  if (modifiedAt(target) > lastChange) continue;
  const base64 = (await compile(source)).toString('base64');
  writeFileSync(
    target,
    `// Generated from ${source}.\nexport const wasmBytes: Uint8Array<ArrayBuffer> = Uint8Array.from(Buffer.from('${base64}', 'base64'));\n`,
  );
}
