import { z } from 'zod';

/** A group's own identity, shared by all its regions. */
export const siteSettingsSchema = z.strictObject({
  name: z.string().min(1).default('Aftercast'),
  timeZone: z.string().default('UTC'),
});
export type SiteSettings = z.infer<typeof siteSettingsSchema>;
