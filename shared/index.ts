// The library. Every name here is kept working in later releases.
export type { Catalog } from './catalog/catalog.ts';
export { coulombChange } from './elastic/stress.ts';
export { InputError } from './errors.ts';
