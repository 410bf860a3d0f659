import { z } from 'zod';
import { coulombSettingsSchema } from './coulomb.ts';
import { etasSettingsSchema } from './etas.ts';
import { reasenbergJonesSettingsSchema } from './reasenberg-jones.ts';

export const forecastSettingsSchema = z.strictObject({
  /** The smallest magnitude that is forecast and scored. By default, where the catalog is complete. */
  minMagnitude: z.number().min(-2).max(8).optional(),
  cellKm: z.number().positive().optional(),
  /** A shock of this size ends a window early. */
  renewMagnitude: z.number().default(6),
  simulations: z.int().min(1).default(1000),
  reasenbergJones: reasenbergJonesSettingsSchema.prefault({}),
  etas: etasSettingsSchema.prefault({}),
  coulomb: coulombSettingsSchema.prefault({}),
});
export type ForecastSettings = z.infer<typeof forecastSettingsSchema>;
