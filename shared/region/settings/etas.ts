import { z } from 'zod';

export const etasSettingsSchema = z.strictObject({});
export type EtasSettings = z.infer<typeof etasSettingsSchema>;
