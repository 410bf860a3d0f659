import { SendMessageCommand, type SQSClient } from '@aws-sdk/client-sqs';
import { z } from 'zod';

/** Asks ingest to look at a region. */
export const hintSchema = z.object({
  region: z.string(),
  /** Read this file first. */
  file: z.string().optional(),
  /** Run even if nothing changed. */
  force: z.boolean().optional(),
  /** Nothing is new: run only if a run is owed, so that a repeat of the hint causes no further ones. */
  reminder: z.boolean().optional(),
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
