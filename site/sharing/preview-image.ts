import rasteriser from 'embedded:rasteriser';
import { setFlagsFromString } from 'node:v8';
import { initWasm, Resvg } from '@resvg/resvg-wasm';
import { remembering } from '../../shared/math/remembering.ts';
import type { RunView, SiteFile } from '../../shared/pipeline/publication/site-renderer.ts';
import { pathOf } from '../render/addresses.ts';
import { inflated } from '../render/deflated.ts';
import type { Page } from '../render/page.ts';
import { previewDrawing } from './preview-drawing.ts';

/** Each face is unpacked anew for each picture, so those for rarer letters are given only if one may be needed. */
const BEYOND_LATIN_1 = /[\u0100-\u1fff\u2020-\uffff]/;

/** How many bytes of a WebAssembly function V8 runs before it optimises it. */
const TIERING_BUDGET = { usual: 13_000_000, patient: 2_000_000_000 };

/** For a few pictures, optimising the rasteriser takes more time than it saves, and 60 MB. */
function compiledLightly(wasm: Uint8Array<ArrayBuffer>): WebAssembly.Module {
  setFlagsFromString(`--wasm-tiering-budget=${TIERING_BUDGET.patient}`);
  const module = new WebAssembly.Module(wasm);
  setFlagsFromString(`--wasm-tiering-budget=${TIERING_BUDGET.usual}`);
  return module;
}

let ready: Promise<void> | undefined;

/** The embedded typeface has the Latin alphabet only, so other scripts share the English picture. */
export const hasOwnPreview = (language: string): boolean =>
  new Intl.Locale(language).maximize().script === 'Latn';

/** A region's picture is often that of its first sequence. */
const rasterised = remembering((_: RunView['site'], drawing: string): Uint8Array => {
  const faces = BEYOND_LATIN_1.test(drawing)
    ? [...rasteriser.fonts, ...rasteriser.extendedFonts]
    : rasteriser.fonts;
  const fontBuffers = faces.map((font) => Buffer.from(font, 'base64'));
  const resvg = new Resvg(drawing, { font: { fontBuffers } });
  const image = resvg.render();
  const png = image.asPng();
  image.free();
  resvg.free();
  return png;
});

export async function renderPreviewImage(view: RunView, page: Page): Promise<SiteFile> {
  ready ??= initWasm(compiledLightly(inflated(rasteriser.wasm)));
  await ready;
  const body = rasterised(view.site, previewDrawing(view, page));
  return { path: pathOf(page.address, page.language), contentType: 'image/png', body };
}
