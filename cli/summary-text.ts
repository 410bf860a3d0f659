import { significant } from '../shared/math/statistics.ts';
import type { RunSummary } from '../shared/publication/summary.ts';

function figure(value: unknown): string {
  return typeof value === 'number' && !Number.isInteger(value)
    ? String(significant(value, 3))
    : String(value);
}

/** A line for each product: its headline figures, or why it has none. */
export function productLines(products: RunSummary['products']): string[] {
  return Object.entries(products).map(([id, { status, url, reason, ...figures }]) => {
    const shown = Object.entries(figures).filter(([, value]) => typeof value !== 'object');
    const headline = shown.map(([name, value]) => `${name} ${figure(value)}`).join(', ');
    return `${id.padEnd(14)} ${status === 'ok' ? headline : `${status}: ${reason}`}`;
  });
}
