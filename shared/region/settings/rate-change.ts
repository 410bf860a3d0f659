import { z } from 'zod';

export const rateChangeSettingsSchema = z.strictObject({});
export type RateChangeSettings = z.infer<typeof rateChangeSettingsSchema>;
