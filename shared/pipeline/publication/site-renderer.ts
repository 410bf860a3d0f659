import type { Catalog } from '../../catalog/catalog.ts';
import type { Fault } from '../../catalog/ruptures.ts';
import type { Bounds } from '../../math/geometry/bounds.ts';
import { DAY } from '../../math/time.ts';
import type { NamedPlace } from '../../products/shaking/towns.ts';
import type { Region } from '../region/region.ts';
import type { SiteSettings } from '../site-settings.ts';
import type { Marks } from './marks.ts';
import type { ProductDocument, RunSummary } from './summary.ts';

/** The most earlier runs that a view holds. */
export const HISTORY_LENGTH = 200;

/** Of the earthquakes before its sequence began, a front page shows none older than this. */
export const RECENT_ON_FRONT_PAGE = 30 * DAY;

export interface SiteFile {
  /** From the site's root, without a leading slash. */
  path: string;
  contentType: string;
  body: string | Uint8Array;
}

/** All that the pages of one run may show. A sequence is shown as a region of its own, with its zone as the area. */
export interface RunView {
  site: SiteSettings;
  region: Region;
  summary: RunSummary;
  /** Only the products that the run was asked for. */
  products: Record<string, ProductDocument>;
  /** The region's earthquakes up to the issue time. */
  catalog: Catalog;
  faults: Fault[];
  /** The names of the files that the run read. */
  files: string[];
  /** The region's latest earlier runs, newest first. */
  history: RunSummary[];
  /** Of a sequence: the region that it belongs to. */
  parent?: Pick<RunView, 'region' | 'summary'>;
  /** Of a region: its first sequence, as it was last issued. */
  lead?: RunView;
  /** Set while only the headline is done. Nothing of the run is stored, and only these sequences have pages. */
  headline?: { sequencesWithPages: string[] };
}

export interface RenderedRun {
  /** Only marks change these: pages under <region>/runs/<run>/. */
  permanent: SiteFile[];
  /** Move with each run: each is whole in itself and links into that run. */
  stable: SiteFile[];
}

export interface SiteRenderer {
  /** Styles and scripts under assets/, named by their content. */
  assets(): Promise<SiteFile[]>;
  renderRun(view: RunView): Promise<RenderedRun>;
  /** The front pages and cards of a view that has only the headline. */
  renderHeadline(view: RunView): Promise<SiteFile[]>;
  /** The towns that it knows, and the region's own places. */
  placesNear(bounds: Bounds, region: Region): NamedPlace[];
  /** The list of regions, and whatever else belongs to no one region. */
  renderIndex(site: SiteSettings, regions: RunSummary[]): Promise<SiteFile[]>;
  /** The folders of a region's or a sequence's stable pages, one for each language. */
  stableFolders(home: string, site: SiteSettings): string[];
  /** A finished page, feed or document with these marks, and no earlier ones. */
  markFile(file: SiteFile, marks: Marks, site: SiteSettings): SiteFile;
  /** A quiet run's overview as it is kept once the run's other pages are gone. */
  thinOverview(file: SiteFile, site: SiteSettings): SiteFile;
}
