import { between, type Catalog, eventsOfRegion } from '../catalog/catalog.ts';
import { completeUntil } from '../catalog/complete-until.ts';
import type { Observations } from '../catalog/observations.ts';
import { messageOf } from '../errors.ts';
import type { ProductInputs, ProductResult, Replay } from '../products/product.ts';
import {
  chooseSequenceProducts,
  headlineProducts,
  productNamed,
  type RegisteredProduct,
} from '../products/registry.ts';
import { fingerprint } from '../tasks/fingerprint.ts';
import { type Deferred, type Settled, stored } from '../tasks/task.ts';
import type { Manifest } from './manifest.ts';
import { RECENT_ON_FRONT_PAGE } from './publication/site-renderer.ts';
import type { Region } from './region/region.ts';
import { type FollowedSequence, followSequences } from './sequences/follow.ts';

/** What the manifest's sources give at its issue time. */
export interface RunData {
  observations: Observations;
  observed?: Replay['observed'];
}

/** Each product's result in some form, by its id, or why it has none. */
export type ByProduct<Result> = [id: string, result: Settled<Result>][];

/** The work for one area: the region, or a sequence's zone. */
interface Branch<Result> {
  /** Its earthquakes, for the pages. */
  catalog: Catalog;
  catalogVersion: { version: string; events: number };
  products: ByProduct<Result>;
}

/** A run's work: the region's own products, and one branch for each sequence. */
export interface Run<Result> extends Branch<Result> {
  /** Set if this is only what the front pages need, ahead of the rest. */
  isHeadline?: true;
  /** Before the issue time if the catalog has stopped. */
  completeUntil: number;
  sequences: SequenceBranch<Result>[];
}

/** It has no products if it keeps its last issue, or has ended. */
export interface SequenceBranch<Result> extends Branch<Result>, Omit<FollowedSequence, 'near'> {}

export type PlannedRun = Run<Deferred<ProductResult>>;

export function planRun(
  manifest: Manifest,
  data: RunData,
  followed: FollowedSequence[] = followSequences(manifest, data.observations),
): PlannedRun {
  return planBranches(manifest, data, followed, {
    ofRegion: manifest.products.map(productNamed),
    ofSequences: chooseSequenceProducts(manifest.products).map(productNamed),
    versionOf: (catalog) => fingerprint(catalog).slice(0, 16),
  });
}

/** The tasks of a run that its sequences' front pages wait for. The whole run then finds them done. */
export function planHeadline(manifest: Manifest, data: RunData, followed: FollowedSequence[]): PlannedRun {
  const run = planBranches(manifest, data, followed, {
    ofRegion: manifest.products.filter((id) => id === 'backtest').map(productNamed),
    ofSequences: headlineProducts,
    // Hashing every id would hold the page up.
    versionOf: () => '',
  });
  const since = (catalog: Catalog, start: number): Catalog =>
    between(catalog, Math.min(start, manifest.issuedAt - RECENT_ON_FRONT_PAGE) - 1, Number.POSITIVE_INFINITY);
  return {
    ...run,
    isHeadline: true,
    catalog: since(run.catalog, manifest.issuedAt),
    products: [],
    sequences: run.sequences.map((branch) => ({
      ...branch,
      catalog: since(branch.catalog, Date.parse(branch.facts.startedAt)),
    })),
  };
}

interface Scope {
  ofRegion: RegisteredProduct[];
  ofSequences: RegisteredProduct[];
  versionOf(catalog: Catalog): string;
}

function planBranches(
  manifest: Manifest,
  { observations, observed }: RunData,
  followed: FollowedSequence[],
  { ofRegion, ofSequences, versionOf }: Scope,
): PlannedRun {
  const { region } = manifest;
  const replay = manifest.replay && { from: manifest.replay.from, models: manifest.replay.models, observed };
  const products = planProducts(manifest, ofRegion, { region, observations, replay });
  // A sequence's forecast quotes its region's backtest.
  const backtest = new Map(products).get('backtest');
  const planned = backtest?.ok ? { backtest: backtest.value } : undefined;
  const branchOf = (catalog: Catalog): Omit<Branch<never>, 'products'> => ({
    catalog,
    catalogVersion: { version: versionOf(catalog), events: catalog.time.length },
  });
  return {
    ...branchOf(regionCatalog(manifest, observations)),
    completeUntil: completeUntil(observations, manifest.issuedAt),
    products,
    sequences: followed.map((sequence) => {
      const { near, ...branch } = sequence;
      const inputs = near && isForecast(sequence) && { region: branch.region, observations: near, planned };
      const own = inputs ? planProducts(manifest, ofSequences, inputs, branch.facts.id) : [];
      return { ...branch, ...branchOf(branch.catalog), products: own };
    }),
  };
}

/** A run's catalog version: the region's own earthquakes. */
export function regionCatalog({ region }: Manifest, { catalog }: Observations): Catalog {
  return eventsOfRegion(catalog, region);
}

/** It is under way, and does not keep its last issue. */
const isForecast = ({ kept, near }: FollowedSequence): boolean => !kept && near !== undefined;

export function productsOf(sequence: FollowedSequence, { products }: Pick<Manifest, 'products'>): string[] {
  return isForecast(sequence) ? chooseSequenceProducts(products) : [];
}

export const ledgerName = (product: string, sequence?: string): string =>
  sequence === undefined ? product : `${sequence}/${product}`;

export function resultsIn<Result>(run: Run<Result>): Result[] {
  return [run, ...run.sequences].flatMap(({ products }) =>
    products.flatMap(([, result]) => (result.ok ? [result.value] : [])),
  );
}

/** The same run with each result in another form: planned, stored, or computed. */
export function withResults<From, To>(run: Run<From>, convert: (result: From) => Settled<To>): Run<To> {
  const converted = (products: ByProduct<From>): ByProduct<To> =>
    products.map(([id, result]) => [id, result.ok ? convert(result.value) : result]);
  return {
    ...run,
    products: converted(run.products),
    sequences: run.sequences.map((branch) => ({ ...branch, products: converted(branch.products) })),
  };
}

function planProducts(
  { issuedAt, paperTiming, ledgers }: Manifest,
  products: RegisteredProduct[],
  inputs: { region: Region } & Pick<ProductInputs, 'observations' | 'replay' | 'planned'>,
  sequence?: string,
): ByProduct<Deferred<ProductResult>> {
  const planned: Record<string, Deferred<ProductResult>> = { ...inputs.planned };
  return products.map(({ id, plan }) => {
    const ledger = (ledgers[ledgerName(id, sequence)] ?? []).map(({ bodyKey, ...entry }) => ({
      ...entry,
      body: bodyKey === undefined ? undefined : stored(bodyKey),
    }));
    try {
      const value = plan({ ...inputs, issuedAt, paperTiming, ledger, planned });
      // An input that is no plain data fails here, where it fails only this product.
      fingerprint(value);
      planned[id] = value;
      return [id, { ok: true, value }];
    } catch (error) {
      return [id, { ok: false, error: messageOf(error) }];
    }
  });
}
