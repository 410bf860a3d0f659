import { phrase } from './phrase.ts';

export const quantityWording = {
  /** Latin American Spanish writes a decimal point, as seismologists do. */
  locale: phrase('en-GB', 'es-419'),
  about: phrase(
    (times: string, outOf: string) => `about ${times} in ${outOf}`,
    (times, outOf) => `cerca de ${times} en ${outOf}`,
  ),
  lessThan: phrase(
    (times: string, outOf: string) => `less than ${times} in ${outOf}`,
    (times, outOf) => `menos de ${times} en ${outOf}`,
  ),
  moreThan: phrase(
    (times: string, outOf: string) => `more than ${times} in ${outOf}`,
    (times, outOf) => `más de ${times} en ${outOf}`,
  ),
  range: phrase(
    (low: string, high: string) => `${low}\u00a0to\u00a0${high}`,
    (low, high) => `${low}\u00a0a\u00a0${high}`,
  ),
};
