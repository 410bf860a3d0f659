import { z } from 'zod';
import { type Hint, hintSchema } from '../aws/queue.ts';

const s3EventSchema = z.object({
  Records: z.array(z.object({ s3: z.object({ object: z.object({ key: z.string() }) }) })),
});

/** S3 sends this once, when the notification is set up. */
const testEventSchema = z.object({ Event: z.literal('s3:TestEvent') });

const messageSchema = z.union([s3EventSchema, testEventSchema, hintSchema]);

/** The inbox keys that a message says have changed, and the hints that it carries. */
export function readMessage(body: string): { keys: string[]; hints: Hint[] } {
  const message = messageSchema.parse(JSON.parse(body));
  if ('Event' in message) return { keys: [], hints: [] };
  if ('region' in message) return { keys: [], hints: [message] };
  // Keys come encoded as in a web form.
  return {
    keys: message.Records.map(({ s3 }) => decodeURIComponent(s3.object.key.replaceAll('+', ' '))),
    hints: [],
  };
}
