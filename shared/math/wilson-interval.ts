import { normalQuantile } from './special.ts';
import { clamp } from './statistics.ts';

const Z_95 = normalQuantile(0.975);

/** Wilson's (1927) 95% interval of a share seen in `trials`, which need not be whole. */
export function wilsonInterval(share: number, trials: number): { lower: number; upper: number } {
  const weight = Z_95 ** 2 / trials;
  const centre = (share + weight / 2) / (1 + weight);
  const half = Math.sqrt(weight * share * (1 - share) + weight ** 2 / 4) / (1 + weight);
  return { lower: clamp(centre - half, 0, share), upper: clamp(centre + half, share, 1) };
}
