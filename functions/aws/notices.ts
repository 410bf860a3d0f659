import { PublishCommand, SNSClient } from '@aws-sdk/client-sns';
import { z } from 'zod';
import { fingerprint } from '../../shared/tasks/fingerprint.ts';
import { environment } from './resources.ts';
import type { Table } from './table.ts';

const sns = new SNSClient({});
const sentSchema = z.object({ sentAt: z.number() });

export interface Notice {
  /** What it is about. A retry that names the same occasion sends nothing. */
  occasion: (string | number)[];
  /** SNS takes one line of under 100 characters, so users' text goes in the message. */
  subject: string;
  message: string;
}

/** Tells the admin. It is marked only after it is sent: a crash in between repeats a notice rather than losing it. */
export async function notifyOnce(table: Table, { occasion, subject, message }: Notice): Promise<void> {
  const sent = table.partition('notice', sentSchema);
  const key = fingerprint(occasion);
  if (await sent.get(key)) return;
  await sns.send(
    new PublishCommand({
      TopicArn: environment('TOPIC_ARN'),
      Subject: subject.slice(0, 99),
      Message: message,
    }),
  );
  await sent.put(key, { sentAt: Date.now() });
}
