// The leading sequence under all three variants, for the model's page, and its forecast.json.
import { z } from 'zod';
import { significant } from '../../math/statistics.ts';
import { isoTime } from '../../math/time.ts';
import type { ModelExtras } from '../model.ts';
import { estimatesOf, posteriorOf } from './posterior.ts';
import { omoriSequences, type SequenceData } from './sequences.ts';
import { completenessSchema, variantSchema } from './settings.ts';
import { usgsForecast, usgsWeek } from './usgs-forecast.ts';

const sequenceVariantsSchema = z.object({
  mainshock: z.object({ time: z.iso.datetime(), magnitude: z.number() }),
  regime: z.string(),
  radiusKm: z.number(),
  completeness: completenessSchema,
  /** Above Mc(t). */
  aftershocks: z.int(),
  variants: z.array(
    z.object({
      variant: variantSchema,
      a: z.number(),
      aSigma: z.number(),
      p: z.number(),
      c: z.number(),
      /** The coming week's aftershocks. */
      week: z.array(
        z.object({ magnitude: z.number(), probability: z.number(), low: z.int(), high: z.int() }),
      ),
    }),
  ),
});
export type SequenceVariants = z.infer<typeof sequenceVariantsSchema>;

/** The detail is null without a sequence. */
export function sequenceExtras(data: SequenceData): ModelExtras {
  const [sequence] = omoriSequences(data);
  if (sequence === undefined) return { detail: null, downloads: [] };
  const { mainshock, record } = sequence;
  const variants = variantSchema.options;
  const fitted = variants.map((variant) => posteriorOf(record, variant));
  const posteriors = fitted.filter(({ variant }, index) => variant === variants[index]);
  const detail: SequenceVariants = {
    mainshock: { time: isoTime(mainshock.time), magnitude: mainshock.magnitude },
    regime: sequence.regime,
    radiusKm: significant(sequence.circles[0].radiusKm, 3),
    completeness: record.completeness,
    aftershocks: record.days.length,
    variants: posteriors.map((posterior) => {
      const { a, aSigma, p, c } = estimatesOf(posterior);
      const bins = usgsWeek(posterior, mainshock.time, data.issuedAt);
      const week = bins.map(({ magnitude, probability, p95minimum: low, p95maximum: high }) => ({
        magnitude,
        probability,
        low,
        high,
      }));
      return {
        variant: posterior.variant,
        a: significant(a, 3),
        aSigma: significant(aSigma, 2),
        p: significant(p, 3),
        c,
        week,
      };
    }),
  };
  const forecast = usgsForecast(sequence, fitted[variants.indexOf(data.settings.variant)], data.issuedAt);
  return {
    detail: sequenceVariantsSchema.parse(detail),
    downloads: [
      {
        name: 'reasenberg-jones-forecast.json',
        contentType: 'application/json',
        body: JSON.stringify(forecast),
      },
    ],
  };
}
