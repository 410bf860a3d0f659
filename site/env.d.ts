declare namespace App {
  interface Locals {
    page: import('./render/page.ts').Page;
    /** On a region's pages. Read it with `runOf`. */
    view?: import('../shared/pipeline/publication/site-renderer.ts').RunView;
    /** On the index of regions. */
    regions?: import('../shared/pipeline/publication/summary.ts').RunSummary[];
  }
}

declare module 'embedded:assets' {
  const assets: import('./build/bundle-assets.ts').EmbeddedAsset[];
  export default assets;
}

declare module 'embedded:base-map' {
  const baseMap: import('./maps/packing.ts').PackedBaseMap;
  export default baseMap;
}

declare module 'embedded:rasteriser' {
  /** The program is deflated, and the fonts are in base64. */
  const rasteriser: { wasm: string; fonts: string[]; extendedFonts: string[] };
  export default rasteriser;
}

declare module 'embedded:schemas' {
  const byName: Record<string, object>;
  export default byName;
}
