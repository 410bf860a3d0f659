import { z } from 'zod';

export const coulombSettingsSchema = z.strictObject({});
export type CoulombSettings = z.infer<typeof coulombSettingsSchema>;
