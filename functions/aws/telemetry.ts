import { Logger } from '@aws-lambda-powertools/logger';
import { Metrics, MetricUnit } from '@aws-lambda-powertools/metrics';

export const logger = new Logger({ serviceName: 'aftercast' });

const metrics = new Metrics({ namespace: 'Aftercast', serviceName: 'aftercast' });

export function count(
  metric: 'RejectedDrops' | 'FailedProducts' | 'StaleRegions' | 'FeedFailures',
  value: number,
): void {
  metrics.singleMetric().addMetric(metric, MetricUnit.Count, value);
}
