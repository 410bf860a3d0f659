import { z } from 'zod';

export const trafficLightSettingsSchema = z.strictObject({});
export type TrafficLightSettings = z.infer<typeof trafficLightSettingsSchema>;
