import type { Product } from './product.ts';

export const products: Product[] = [];
