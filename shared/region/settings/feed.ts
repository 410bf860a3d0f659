import { z } from 'zod';

export const feedSettingsSchema = z.strictObject({ url: z.url() });
export type FeedSettings = z.infer<typeof feedSettingsSchema>;
