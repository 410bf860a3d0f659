// The library. Every name here is kept working in later releases, so add one only when it is worth that.
export {
  atLeastMagnitude,
  between,
  type Catalog,
  catalogOf,
  type Earthquake,
  inArea,
} from './catalog/catalog.ts';
export {
  type CoulombChange,
  coulombChange,
  type Medium,
  type Patch,
  type Receiver,
} from './elastic/stress.ts';
export { InputError } from './errors.ts';
export { type ExportFormat, exportCatalog } from './formats/export/catalog.ts';
export { type CatalogReading, readCatalog } from './formats/read-catalog.ts';
export { type AnalysisOptions, analyseMagnitudes, type MagnitudeAnalysis } from './magnitudes/analyse.ts';
export { type RollingOptions, rollingB, type WindowBValue } from './magnitudes/rolling-b.ts';
export type { RunSummary } from './publication/summary.ts';
export type { RegionFile } from './region/region.ts';
export type { InputSettings } from './region/settings/input.ts';
export { type CsepOptions, type CsepReport, csepReport } from './scoring/csep-report.ts';
export { type CsepForecast, readCsepForecast } from './scoring/read-forecast.ts';
