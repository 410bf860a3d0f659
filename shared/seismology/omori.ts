// The Omori-Utsu law (Utsu 1961): the rate of aftershocks falls as (t + c)^−p. Times share the unit of c.

export interface OmoriLaw {
  c: number;
  p: number;
}

export function omoriRate({ c, p }: OmoriLaw, delay: number): number {
  return (delay + c) ** -p;
}

/** The integral of `omoriRate` between two delays. */
export function omoriCount({ c, p }: OmoriLaw, from: number, to: number): number {
  const [early, late] = [from + c, to + c];
  return Math.abs(p - 1) < 1e-9 ? Math.log(late / early) : (late ** (1 - p) - early ** (1 - p)) / (1 - p);
}

/** The share of all direct aftershocks that come after `delay`. It needs p > 1. */
export function omoriTail(law: OmoriLaw, delay: number): number {
  return Math.exp(logOmoriTail(law, delay));
}

export function logOmoriTail({ c, p }: OmoriLaw, delay: number): number {
  return (1 - p) * Math.log1p(Math.max(0, delay) / c);
}

/** The inverse of `omoriTail`. */
export function omoriDelay({ c, p }: OmoriLaw, tail: number): number {
  return c * (Math.exp(Math.log(tail) / (1 - p)) - 1);
}
