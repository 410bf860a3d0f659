import { nowcastProduct } from '../nowcast/product.ts';
import type { Product } from './product.ts';

export const products: Product[] = [nowcastProduct];
