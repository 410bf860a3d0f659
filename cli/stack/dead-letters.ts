import {
  DeleteMessageCommand,
  GetQueueAttributesCommand,
  ReceiveMessageCommand,
  SendMessageCommand,
} from '@aws-sdk/client-sqs';
import type { Connection } from '../connection.ts';
import { sqsClient } from './resources.ts';

export async function countDeadLetters(connection: Connection): Promise<number> {
  const { Attributes } = await sqsClient(connection).send(
    new GetQueueAttributesCommand({
      QueueUrl: connection.deadLetterQueueUrl,
      AttributeNames: ['ApproximateNumberOfMessages'],
    }),
  );
  return Number(Attributes?.ApproximateNumberOfMessages ?? 0);
}

/** Moves back the messages that are there now, and not those that fail again meanwhile. Returns how many. */
export async function redriveDeadLetters(connection: Connection): Promise<number> {
  const sqs = sqsClient(connection);
  const QueueUrl = connection.deadLetterQueueUrl;
  const present = await countDeadLetters(connection);
  let moved = 0;
  while (moved < present) {
    const { Messages = [] } = await sqs.send(
      new ReceiveMessageCommand({ QueueUrl, MaxNumberOfMessages: 10, WaitTimeSeconds: 1 }),
    );
    if (Messages.length === 0) break;
    for (const { Body, ReceiptHandle } of Messages) {
      await sqs.send(new SendMessageCommand({ QueueUrl: connection.queueUrl, MessageBody: Body }));
      await sqs.send(new DeleteMessageCommand({ QueueUrl, ReceiptHandle }));
      moved++;
    }
  }
  return moved;
}
