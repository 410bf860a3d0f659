import type { Phrase } from '../wording/phrase.ts';

/** One page of a product. A product may have several. */
export interface ProductPage {
  product: string;
  /** The page is <region>/runs/<run>/<name>.html. A product's main page takes the product's id. */
  name: string;
  /** A word or two, for the menu and the heading. */
  title: Phrase;
  /** An Astro component with one prop, the product's `detail`. A failed product never reaches it. */
  component(props: { detail: unknown }): unknown;
  /** The same for the page's card on the front page. */
  card(props: { detail: unknown }): unknown;
  /** Leaves the page out of a run that has nothing for it. */
  shown?(detail: unknown): boolean;
}
