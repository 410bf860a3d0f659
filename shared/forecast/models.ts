import { coulombModels } from '../coulomb/model.ts';
import { ensemble } from '../ensemble/model.ts';
import { InputError } from '../errors.ts';
import { etas } from '../etas/model.ts';
import { etasFault } from '../etas-fault/model.ts';
import { reasenbergJones } from '../reasenberg-jones/model.ts';
import type { Forecaster } from './model.ts';

/** A family's models go from the poorest to the richest. */
export const forecasters: Forecaster[] = [reasenbergJones, etas, ...coulombModels, etasFault, ensemble];

/** Throws an `InputError` that lists the known ids when one is unknown. */
export function forecastersNamed(ids: string[]): Forecaster[] {
  const known = forecasters.map(({ id }) => id);
  const unknown = ids.filter((id) => !known.includes(id));
  if (unknown.length > 0) {
    throw new InputError(`there is no model "${unknown.join('", "')}". Choose from ${known.join(', ')}`);
  }
  return forecasters.filter(({ id }) => ids.includes(id));
}
