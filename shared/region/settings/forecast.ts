import { z } from 'zod';
import { coulombSettingsSchema } from './coulomb.ts';
import { etasSettingsSchema } from './etas.ts';

export const forecastSettingsSchema = z.strictObject({
  minMagnitude: z.number().optional(),
  cellKm: z.number().positive().optional(),
  simulations: z.int().min(1).default(1000),
  etas: etasSettingsSchema.prefault({}),
  coulomb: coulombSettingsSchema.prefault({}),
});
export type ForecastSettings = z.infer<typeof forecastSettingsSchema>;
