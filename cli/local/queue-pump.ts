import type { SQSBatchResponse, SQSRecord } from 'aws-lambda';
import type { SqsQueue, SqsStore } from './fauxqs.ts';
import type { LocalFunction } from './local-function.ts';
import type { Seams } from './options.ts';
import { LOCAL_REGION } from './template.ts';

/** AWS waits out the visibility timeout, which is minutes; someone is watching a laptop. */
const RETRY_WAIT_MS = 2000;
const LONG_POLL_SECONDS = 20;

export interface EventSourceProperties {
  EventSourceArn: string;
  FunctionName: string;
  BatchSize: number;
  ScalingConfig: { MaximumConcurrency: number };
}

/** Lambda's event source mapping: feeds a queue to a function, with partial batch failures. */
export class QueuePump {
  private readonly sqs: SqsStore;
  private readonly queue: SqsQueue;
  private readonly target: LocalFunction;
  private readonly seams: Seams;
  private stopped = false;

  constructor(sqs: SqsStore, queueArn: string, target: LocalFunction, seams: Seams) {
    const queue = sqs.getQueueByArn(queueArn);
    if (!queue) throw new Error(`The template has no queue ${queueArn}`);
    this.sqs = sqs;
    this.queue = queue;
    this.target = target;
    this.seams = seams;
  }

  get busy(): boolean {
    const { messages, delayedMessages, inflightMessages } = this.queue;
    return messages.length + delayedMessages.length + inflightMessages.size > 0;
  }

  /** Resolves once stopped. */
  async run(batchSize: number, maxConcurrency: number): Promise<void> {
    // Whoever held these messages died with the last process.
    for (const receipt of this.queue.inflightMessages.keys()) this.release(receipt, 0);
    const pollers = Math.min(maxConcurrency, this.target.concurrency);
    await Promise.all(Array.from({ length: pollers }, () => this.poll(batchSize)));
  }

  stop(): void {
    this.stopped = true;
    this.queue.cancelWaiters();
  }

  private async poll(batchSize: number): Promise<void> {
    while (!this.stopped) {
      const records = this.receive(batchSize);
      if (records.length === 0) await this.queue.waitForMessages(LONG_POLL_SECONDS);
      else await this.deliver(records);
    }
  }

  private async deliver(records: SQSRecord[]): Promise<void> {
    const failed = new Set<string>();
    for (const batch of this.seams.deliver?.(records) ?? [records]) {
      for (const id of await this.failuresOf(batch)) failed.add(id);
    }
    if (this.stopped) return;
    for (const { messageId, receiptHandle } of records) {
      if (failed.has(messageId)) this.release(receiptHandle, this.seams.retryWaitMs ?? RETRY_WAIT_MS);
      else this.queue.deleteMessage(receiptHandle);
    }
  }

  private async failuresOf(batch: SQSRecord[]): Promise<string[]> {
    try {
      const response = (await this.target.invoke({ Records: batch })) as Partial<SQSBatchResponse> | null;
      return response?.batchItemFailures?.map(({ itemIdentifier }) => itemIdentifier) ?? [];
    } catch {
      return batch.map(({ messageId }) => messageId);
    }
  }

  /** Never by a timeout of zero, at which fauxqs forgets how often the message was received. */
  private release(receipt: string, afterMs: number): void {
    this.queue.changeVisibility(receipt, Math.max(afterMs, 1) / 1000);
  }

  private receive(batchSize: number): SQSRecord[] {
    const received = this.queue.dequeue(batchSize, undefined, (arn) => this.sqs.getQueueByArn(arn));
    return received.map(({ MessageId, ReceiptHandle, Body, MD5OfBody }) => {
      const stored = this.queue.inflightMessages.get(ReceiptHandle)?.message;
      return {
        messageId: MessageId,
        receiptHandle: ReceiptHandle,
        body: Body,
        md5OfBody: MD5OfBody,
        attributes: {
          ApproximateReceiveCount: String(stored?.approximateReceiveCount),
          ApproximateFirstReceiveTimestamp: String(stored?.approximateFirstReceiveTimestamp),
          SentTimestamp: String(stored?.sentTimestamp),
          SenderId: 'local',
        },
        messageAttributes: {},
        eventSource: 'aws:sqs',
        eventSourceARN: this.queue.arn,
        awsRegion: LOCAL_REGION,
      };
    });
  }
}
