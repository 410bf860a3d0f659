import { z } from 'zod';
import type { Forecaster } from '../../models/model.ts';
import { forecasters, forecastersNamed, modelSettingsShape } from '../../models/registry.ts';
import { commonSettingsSchema } from '../../models/settings.ts';

export const forecastSettingsSchema = z.strictObject({
  models: z
    .array(z.enum(forecasters.map(({ id }) => id)))
    .min(1)
    .max(100)
    .optional()
    .describe(
      'The models to run; by default all. `reasenberg-jones` always runs, and gives the table if `etas-fault` is left out. `ensemble` brings its members.',
    ),
  ...commonSettingsSchema.shape,
  ...modelSettingsShape,
});

export interface ForecastSettings {
  forecast: z.output<typeof forecastSettingsSchema>;
}

/** A replay may name its own. */
export function modelsOf(
  { forecast }: { forecast: { models?: string[] } },
  replay?: { models?: string[] },
): Forecaster[] {
  const ids = replay?.models ?? forecast.models;
  return ids ? forecastersNamed(ids) : forecasters;
}
