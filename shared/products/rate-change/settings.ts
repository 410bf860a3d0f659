import { z } from 'zod';
import { placeFields } from '../../math/geometry/bounds.ts';

const transectSchema = z
  .strictObject({
    from: z.strictObject(placeFields).describe('One end.'),
    to: z.strictObject(placeFields).describe('The other end.'),
  })
  .refine(
    ({ from, to }) => from.latitude !== to.latitude || from.longitude !== to.longitude,
    'the ends of a transect must differ',
  );

export const rateChangeSettingsSchema = z.strictObject({
  secondShockAt: z.iso
    .datetime({ offset: true })
    .optional()
    .describe('The large shock nearest to this time becomes the second of the pair.'),
  targetDays: z
    .number()
    .min(0.5)
    .max(365)
    .default(20)
    .describe('How long after the second shock rates are compared.'),
  neighbours: z
    .int()
    .min(50)
    .max(5000)
    .default(400)
    .describe(
      "A location's volume holds this many earthquakes from between the shocks: at most a quarter of them, and at least 50 and 5 × `smoothing`.",
    ),
  smoothing: z
    .int()
    .min(4)
    .max(100)
    .default(10)
    .describe('A rate is measured over this many successive earthquakes.'),
  beta: z.number().min(0.5).max(6).optional().describe('b × ln 10. By default it is fitted.'),
  transect: transectSchema
    .optional()
    .describe(
      "By default the longest straight arm of the first shock's aftershocks, found by a Hough transform.",
    ),
  halfWidthKm: z
    .number()
    .positive()
    .max(1000)
    .default(2)
    .describe('How far from the transect an earthquake may lie.'),
  places: z
    .array(
      z.strictObject({
        name: z.string().min(1).max(100).describe('Shown on the page.'),
        ...placeFields,
        depth: z.number().min(-10).max(800).optional().describe('In km.'),
      }),
    )
    .max(12)
    .default([])
    .describe(
      "Places that get a rate curve, besides the transect's ends and crossing, the first epicentre and the largest aftershock.",
    ),
  friction: z
    .number()
    .min(0)
    .max(1)
    .default(0.4)
    .describe('The effective coefficient of friction, for the Coulomb stress.'),
});
export type RateChangeSettings = z.infer<typeof rateChangeSettingsSchema>;
