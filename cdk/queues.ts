import { Aws, Duration } from 'aws-cdk-lib';
import { PolicyStatement, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import type { CfnBucket, IBucket } from 'aws-cdk-lib/aws-s3';
import { Queue, QueueEncryption } from 'aws-cdk-lib/aws-sqs';
import { Construct } from 'constructs';
import { HANDLERS } from './handlers.ts';

/** Carries the inbox's events, and the other functions' hints, to the ingest function. */
export class Queues extends Construct {
  readonly drops: Queue;
  readonly deadLetters: Queue;

  constructor(scope: Construct, id: string, inbox: IBucket) {
    super(scope, id);
    const common = {
      encryption: QueueEncryption.SQS_MANAGED,
      enforceSSL: true,
      retentionPeriod: Duration.days(14),
    };
    this.deadLetters = new Queue(this, 'DeadLetters', common);
    this.drops = new Queue(this, 'Drops', {
      ...common,
      // Lambda's guide asks for six times the function's timeout, to leave room for throttled retries.
      visibilityTimeout: Duration.seconds(6 * HANDLERS.ingest.timeoutSeconds),
      deadLetterQueue: { queue: this.deadLetters, maxReceiveCount: 5 },
    });
    this.subscribeTo(inbox);
  }

  /** Set on the bucket itself: `addEventNotification` would deploy one more function, with a broad role. */
  private subscribeTo(inbox: IBucket): void {
    const { policyDependable } = this.drops.addToResourcePolicy(
      new PolicyStatement({
        principals: [new ServicePrincipal('s3.amazonaws.com')],
        actions: ['sqs:SendMessage'],
        resources: [this.drops.queueArn],
        // Naming the bucket would make a cycle, since S3 tests this policy as it creates the bucket.
        conditions: { StringEquals: { 'aws:SourceAccount': Aws.ACCOUNT_ID } },
      }),
    );
    const bucket = inbox.node.defaultChild as CfnBucket;
    bucket.notificationConfiguration = {
      queueConfigurations: ['s3:ObjectCreated:*', 's3:ObjectRemoved:*'].map((event) => ({
        event,
        queue: this.drops.queueArn,
      })),
    };
    if (policyDependable) bucket.node.addDependency(policyDependable);
  }
}
