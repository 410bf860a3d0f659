import { SendMessageCommand, type SQSClient } from '@aws-sdk/client-sqs';
import { z } from 'zod';

/** Asks ingest to look at a region, and at one of its files. With `force` it runs even if nothing changed. */
export const hintSchema = z.object({
  region: z.string(),
  file: z.string().optional(),
  force: z.boolean().optional(),
});
export type Hint = z.infer<typeof hintSchema>;

export class Queue {
  readonly #client: SQSClient;
  readonly #url: string;

  constructor(client: SQSClient, url: string) {
    this.#client = client;
    this.#url = url;
  }

  async send(hint: Hint): Promise<void> {
    await this.#client.send(
      new SendMessageCommand({ QueueUrl: this.#url, MessageBody: JSON.stringify(hint) }),
    );
  }
}
