import type { z } from 'zod';
import { InputError } from '../errors.ts';
import { backtestProduct } from './backtest/product.ts';
import { backtestSettingsSchema } from './backtest/settings.ts';
import { forecastHeadline } from './forecast/headline.ts';
import { forecastProduct } from './forecast/product.ts';
import { forecastSettingsSchema } from './forecast/settings.ts';
import { nowcastProduct } from './nowcast/product.ts';
import { nowcastSettingsSchema } from './nowcast/settings.ts';
import type { Product } from './product.ts';
import { rateChangeProduct } from './rate-change/product.ts';
import { rateChangeSettingsSchema } from './rate-change/settings.ts';
import { shakingProduct } from './shaking/product.ts';
import { shakingSettingsSchema } from './shaking/settings.ts';
import { trafficLightProduct } from './traffic-light/product.ts';
import { trafficLightSettingsSchema } from './traffic-light/settings.ts';

/** Each product's schema, by its key in a region's file. */
export const productSettingsShape = {
  trafficLight: trafficLightSettingsSchema.prefault({}).describe('The b-value traffic light.'),
  nowcast: nowcastSettingsSchema
    .prefault({})
    .describe(
      'The nowcast. Defaults from the data depend on counts alone, never on the skill that they give.',
    ),
  forecast: forecastSettingsSchema.prefault({}).describe('The grid, the magnitudes and the models.'),
  rateChange: rateChangeSettingsSchema.prefault({}).describe('The rate change after a second large shock.'),
  shaking: shakingSettingsSchema.prefault({}).describe('The chances of shaking.'),
  backtest: backtestSettingsSchema.optional().describe("`{}` adds the region's backtest to its runs."),
};

export type RegisteredProduct = Product<object, unknown, z.output<z.ZodObject<typeof productSettingsShape>>>;

export const products: RegisteredProduct[] = [
  trafficLightProduct,
  nowcastProduct,
  backtestProduct,
  forecastProduct,
  rateChangeProduct,
];

/** What each sequence runs on its own zone. */
export const sequenceProducts: RegisteredProduct[] = [
  trafficLightProduct,
  forecastProduct,
  rateChangeProduct,
  shakingProduct,
];

/** What a sequence's front page needs, and can show before the rest is done. */
export const headlineProducts: RegisteredProduct[] = [forecastHeadline, shakingProduct];

/** Those that a run of these products gives each sequence. Shaking comes with the forecast. */
export function chooseSequenceProducts(asked: string[]): string[] {
  const isAsked = (id: string): boolean => asked.includes(id === shakingProduct.id ? forecastProduct.id : id);
  return sequenceProducts.map(({ id }) => id).filter(isAsked);
}

export function productNamed(id: string): RegisteredProduct {
  const product = [...products, ...sequenceProducts].find((candidate) => candidate.id === id);
  if (product) return product;
  throw new InputError(
    `there is no product "${id}": choose from ${products.map((known) => known.id).join(', ')}`,
  );
}

/** The ids of the named products, in the registry's order. By default all, and the backtest if the region asks. */
export function chooseProducts(only?: string[], region: { backtest?: object } = {}): string[] {
  const chosen =
    only?.map(productNamed) ?? products.filter((product) => product !== backtestProduct || region.backtest);
  return products.filter((product) => chosen.includes(product)).map(({ id }) => id);
}
