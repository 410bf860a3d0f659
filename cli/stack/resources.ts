import { DynamoDBClient } from '@aws-sdk/client-dynamodb';
import { S3Client } from '@aws-sdk/client-s3';
import { SQSClient } from '@aws-sdk/client-sqs';
import { Bucket } from '../../functions/aws/bucket.ts';
import { Queue } from '../../functions/aws/queue.ts';
import type { Resources } from '../../functions/aws/resources.ts';
import { Table } from '../../functions/aws/table.ts';
import { type Connection, clientConfig } from '../connection.ts';

export function sqsClient(connection: Connection): SQSClient {
  return new SQSClient({ ...clientConfig(connection), useQueueUrlAsEndpoint: false });
}

export function resourcesOf(connection: Connection): Resources {
  const s3 = new S3Client(clientConfig(connection));
  return {
    inbox: new Bucket(s3, connection.inboxBucket),
    store: new Bucket(s3, connection.storeBucket),
    site: new Bucket(s3, connection.siteBucket),
    table: new Table(new DynamoDBClient(clientConfig(connection)), connection.tableName),
    queue: new Queue(sqsClient(connection), connection.queueUrl),
  };
}
