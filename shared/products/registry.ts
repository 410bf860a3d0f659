import { InputError } from '../errors.ts';
import { forecastProduct } from '../forecast/product.ts';
import { nowcastProduct } from '../nowcast/product.ts';
import { rateChangeProduct } from '../rate-change/product.ts';
import { trafficLightProduct } from '../traffic-light/product.ts';
import type { Product } from './product.ts';

export const products: Product[] = [trafficLightProduct, nowcastProduct, forecastProduct, rateChangeProduct];

export function productNamed(id: string): Product {
  const product = products.find((candidate) => candidate.id === id);
  if (product) return product;
  throw new InputError(
    `there is no product "${id}": choose from ${products.map((known) => known.id).join(', ')}`,
  );
}

/** The ids of the named products, or of all, in the registry's order. */
export function chooseProducts(only?: string[]): string[] {
  const chosen = only?.map(productNamed) ?? products;
  return products.filter((product) => chosen.includes(product)).map(({ id }) => id);
}
