import { z } from 'zod';
import { coulombSettingsSchema } from './coulomb.ts';
import { etasSettingsSchema } from './etas.ts';
import { reasenbergJonesSettingsSchema } from './reasenberg-jones.ts';

// biome-ignore format: one family a line
const modelIdSchema = z.enum([
  'reasenberg-jones', 'etas', 'etas-fault', 'ensemble',
  'crs1', 'crs2', 'crs3', 'crs4', 'crs5', 'crs6', 'crs7',
]);

export const forecastSettingsSchema = z.strictObject({
  /** All by default. Reasenberg-Jones always runs, and an ensemble brings its members. */
  models: z.array(modelIdSchema).min(1).optional(),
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
