import type { SQSBatchResponse } from 'aws-lambda';
import { z } from 'zod';
import { defineHandler } from './aws/handler.ts';
import { resourcesFromEnvironment } from './aws/resources.ts';
import { logger } from './aws/telemetry.ts';
import { reactToMessage } from './inbox/react.ts';

const resources = resourcesFromEnvironment();
const eventSchema = z.object({ Records: z.array(z.object({ messageId: z.string(), body: z.string() })) });

export const handler = defineHandler(eventSchema, async ({ Records }): Promise<SQSBatchResponse> => {
  const batchItemFailures: SQSBatchResponse['batchItemFailures'] = [];
  // One at a time, so that memory holds one file.
  for (const { messageId, body } of Records) {
    try {
      await reactToMessage(resources, body);
    } catch (error) {
      logger.error('message failed', { messageId, error });
      batchItemFailures.push({ itemIdentifier: messageId });
    }
  }
  return { batchItemFailures };
});
