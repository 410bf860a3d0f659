import type { Observations } from '../catalog/observations.ts';
import type { Sequence } from '../catalog/sequences.ts';
import type { Grid } from '../geo/grid.ts';
import type { Region } from '../region/region.ts';
import type { Deferred } from '../tasks/task.ts';

/** Holds the events with start < time ≤ end. */
export interface Window {
  start: number;
  end: number;
}

/** Bin k holds min + k × step up to the next edge. The last bin is open. */
export interface MagnitudeBins {
  min: number;
  step: number;
  count: number;
}

export interface ForecastRequest {
  region: Region;
  /** At or shortly before the window's start. */
  issuedAt: number;
  /** Cut at the issue time. */
  known: Observations;
  sequence?: Sequence;
  /** Slow fits use only events up to this time, so that they stay cached. */
  learningEnd: number;
  grid: Grid;
  magnitudes: MagnitudeBins;
  window: Window;
}

/** Simulated events on the grid, as columns. Catalog k is the rows from offsets[k] up to offsets[k + 1]. */
export interface SimulatedCatalogs {
  offsets: Uint32Array;
  /** Days after the window's start. */
  days: Float32Array;
  /** km in the grid's local frame. */
  east: Float32Array;
  north: Float32Array;
  magnitude: Float32Array;
}

/** Something that a reader of the forecast should know. The site words it by its code. */
export interface ModelNote {
  code: string;
  values?: Record<string, string | number>;
}

/** The shares of a window's length at which `Forecast.elapsedShares` is given. */
export const ELAPSED_FRACTIONS: readonly number[] = [0.001, 0.003, 0.01, 0.03, 0.1, 0.2, 0.35, 0.5, 0.75, 1];

/** What a model expects the network to record in one window. */
export interface Forecast {
  model: string;
  window: Window;
  grid: Grid;
  magnitudes: MagnitudeBins;
  /** Expected events in each cell, all magnitude bins together. Every cell is above zero. */
  cellCounts: Float64Array;
  /** The share of each magnitude bin; they sum to 1. */
  magnitudeShares: Float64Array;
  /** The share of the count expected by each of ELAPSED_FRACTIONS, to score a window that a shock cut short. */
  elapsedShares: Float64Array;
  /** Equally likely totals. Without them the total is Poisson. */
  totals?: Uint32Array;
  catalogs?: SimulatedCatalogs;
  /** Fitted values and diagnostics, for the model's page. */
  parameters: Record<string, number>;
  notes: ModelNote[];
}

export interface OutlookRequest extends Omit<ForecastRequest, 'window'> {
  horizonsInDays: number[];
  /** Count events at or above each of these magnitudes. */
  thresholds: number[];
}

export interface OutlookEntry {
  days: number;
  threshold: number;
  /** The chance of at least one. */
  probability: number;
  /** Counts at equally spaced probabilities (i + 0.5) / n, ascending, so that outlooks can be mixed. */
  quantiles: Float64Array;
}

/** What a model expects to occur from the issue time on. It leaves out horizons that it cannot stand behind. */
export interface Outlook {
  model: string;
  entries: OutlookEntry[];
  notes: ModelNote[];
}

export interface ForecastModel {
  id: string;
  /** Codes of the inputs that it needs and lacks. It runs only when there are none. */
  missingInputs(request: Omit<ForecastRequest, 'window'>): string[];
  forecast(request: ForecastRequest): Deferred<Forecast>;
  outlook?(request: OutlookRequest): Deferred<Outlook>;
}
