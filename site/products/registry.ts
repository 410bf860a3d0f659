import type { RunView } from '../../shared/publication/site-renderer.ts';
import type { Address } from '../render/addresses.ts';
import { trafficLightWording } from '../wording/traffic-light.ts';
import type { ProductPage } from './product-page.ts';
import TrafficLightCard from './traffic-light/Card.astro';
import TrafficLightPage from './traffic-light/Page.astro';

/** In the order of the menu. */
const productPages: ProductPage[] = [
  // forecast, scoreboard
  // stress
  {
    product: 'traffic-light',
    name: 'traffic-light',
    title: trafficLightWording.title,
    component: TrafficLightPage,
    card: TrafficLightCard,
  },
  // nowcast, rate change
];

export function pagesOf({ products }: RunView): ProductPage[] {
  return productPages.filter(({ product, name, shown }) => {
    if (!(product in products)) return false;
    const { status, detail } = products[product];
    return status === 'failed' ? name === product : (shown?.(detail) ?? true);
  });
}

export function productPageAt({ file }: Address): ProductPage {
  const page = productPages.find(({ name }) => `${name}.html` === file);
  if (page === undefined) throw new Error(`No product has the page ${file}`);
  return page;
}
