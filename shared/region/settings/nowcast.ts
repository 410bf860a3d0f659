import { z } from 'zod';

export const nowcastSettingsSchema = z.strictObject({
  minMagnitude: z.number().optional(),
  largeMagnitude: z.number().optional(),
  years: z.number().positive().optional(),
  start: z.iso.date().optional(),
});
export type NowcastSettings = z.infer<typeof nowcastSettingsSchema>;
