import { Aws, Duration } from 'aws-cdk-lib';
import { CfnBudget } from 'aws-cdk-lib/aws-budgets';
import { Alarm, type IMetric, MathExpression, Metric, TreatMissingData } from 'aws-cdk-lib/aws-cloudwatch';
import { SnsAction } from 'aws-cdk-lib/aws-cloudwatch-actions';
import { PolicyStatement, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import type { IFunction } from 'aws-cdk-lib/aws-lambda';
import { Topic } from 'aws-cdk-lib/aws-sns';
import { EmailSubscription } from 'aws-cdk-lib/aws-sns-subscriptions';
import type { IStateMachine } from 'aws-cdk-lib/aws-stepfunctions';
import { Construct } from 'constructs';
import type { Queues } from './queues.ts';
import type { StackSettings } from './stack-settings.ts';

const PERIOD = Duration.minutes(5);
const SUM = { period: PERIOD, statistic: 'Sum' };

const ownMetric = (metricName: string): Metric =>
  new Metric({ namespace: 'Aftercast', metricName, dimensionsMap: { service: 'aftercast' }, ...SUM });

function anyOf(metrics: IMetric[]): MathExpression {
  const usingMetrics = Object.fromEntries(metrics.map((metric, index) => [`m${index}`, metric]));
  const terms = Object.keys(usingMetrics).map((id) => `FILL(${id}, 0)`);
  return new MathExpression({ expression: terms.join(' + '), usingMetrics, period: PERIOD });
}

/** All that reaches the admin: one topic for alarms and the handlers' notices, and a cost budget. */
export class Alerts extends Construct {
  readonly topic: Topic;

  constructor(scope: Construct, id: string, { alertEmail, monthlyBudgetUsd }: StackSettings) {
    super(scope, id);
    this.topic = new Topic(this, 'Topic', { displayName: 'Aftercast', enforceSSL: true });
    this.topic.addSubscription(new EmailSubscription(alertEmail));
    // The policy that enforces TLS replaces the topic's default one, which let alarms publish.
    this.topic.addToResourcePolicy(
      new PolicyStatement({
        principals: [new ServicePrincipal('cloudwatch.amazonaws.com')],
        actions: ['sns:Publish'],
        resources: [this.topic.topicArn],
        conditions: { StringEquals: { 'aws:SourceAccount': Aws.ACCOUNT_ID } },
      }),
    );
    new CfnBudget(this, 'Budget', {
      budget: {
        budgetType: 'COST',
        timeUnit: 'MONTHLY',
        budgetLimit: { amount: monthlyBudgetUsd, unit: 'USD' },
      },
      notificationsWithSubscribers: ['ACTUAL', 'FORECASTED'].map((notificationType) => ({
        notification: { notificationType, comparisonOperator: 'GREATER_THAN', threshold: 100 },
        subscribers: [{ subscriptionType: 'EMAIL', address: alertEmail }],
      })),
    });
  }

  watch(queues: Queues, stateMachine: IStateMachine, scheduled: IFunction[]): void {
    this.alarm(
      'DeadLetters',
      'A drop could not be ingested after five tries. See `aftercast status`, then `aftercast retry`.',
      queues.deadLetters.metricApproximateNumberOfMessagesVisible({ period: PERIOD }),
    );
    this.alarm(
      'FailedRuns',
      'A run failed or timed out. The site still shows the run before it. See `aftercast status`.',
      anyOf([stateMachine.metricFailed(SUM), stateMachine.metricTimedOut(SUM)]),
    );
    this.alarm(
      'FailedProducts',
      'A run was published with a failed product. Its card and `aftercast status` say why.',
      ownMetric('FailedProducts'),
    );
    this.alarm(
      'StaleRegions',
      "A live region's page is out of date. See `aftercast status`.",
      ownMetric('StaleRegions'),
      2,
    );
    this.alarm(
      'FailingFeed',
      "A network's feed has failed for 15 minutes. See `aftercast status`.",
      ownMetric('FeedFailures'),
      3,
    );
    this.alarm(
      'FailingSchedule',
      'A scheduled function keeps crashing, so feeds or due runs are missed. See the logs of tick and poll.',
      anyOf(scheduled.map((lambda) => lambda.metricErrors(SUM))),
      3,
    );
  }

  private alarm(id: string, alarmDescription: string, metric: IMetric, periods = 1): void {
    new Alarm(this, id, {
      alarmDescription,
      metric,
      threshold: 1,
      evaluationPeriods: periods,
      treatMissingData: TreatMissingData.NOT_BREACHING,
    }).addAlarmAction(new SnsAction(this.topic));
  }
}
