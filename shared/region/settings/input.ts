import { z } from 'zod';

export const inputSettingsSchema = z.strictObject({ columns: z.array(z.string()).optional() });
export type InputSettings = z.infer<typeof inputSettingsSchema>;
