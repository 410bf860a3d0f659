import { z } from 'zod';
import { isoTime } from '../math/time.ts';
import type { Earthquake } from './catalog.ts';

/** An earthquake as the published documents name it. */
export const shockSchema = z.object({
  time: z.iso.datetime(),
  magnitude: z.number(),
  latitude: z.number(),
  longitude: z.number(),
});
export type PublishedShock = z.infer<typeof shockSchema>;

export function publishedShock({ time, magnitude, latitude, longitude }: Earthquake): PublishedShock {
  return { time: isoTime(time), magnitude, latitude, longitude };
}
