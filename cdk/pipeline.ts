import { Duration, RemovalPolicy, Validations } from 'aws-cdk-lib';
import type { IFunction } from 'aws-cdk-lib/aws-lambda';
import { LogGroup, RetentionDays } from 'aws-cdk-lib/aws-logs';
import {
  Choice,
  Condition,
  DefinitionBody,
  Errors,
  Fail,
  type IChainable,
  JitterType,
  JsonPath,
  LogLevel,
  Map as MapState,
  StateMachine,
  Succeed,
  TaskInput,
} from 'aws-cdk-lib/aws-stepfunctions';
import { LambdaInvoke, type LambdaInvokeProps } from 'aws-cdk-lib/aws-stepfunctions-tasks';
import { Construct } from 'constructs';

/** As long as a region's lease. */
const RUN_TIMEOUT = Duration.minutes(60);
const SHARDS_AT_ONCE = 16;

/** Lambda refused or dropped the call, so the handler is not at fault. */
const SERVICE_ERRORS = [
  'Lambda.TooManyRequestsException',
  'Lambda.ServiceException',
  'Lambda.AWSLambdaException',
  'Lambda.SdkClientException',
  'Lambda.ClientExecutionTimeoutException',
];

type Steps = Record<'plan' | 'work' | 'publish' | 'abandon', IFunction>;

/** A payload of the named fields of the state. */
const fields = (...names: string[]): TaskInput =>
  TaskInput.fromObject(Object.fromEntries(names.map((name) => [`${name}.$`, `$.${name}`])));

/** One execution is one run of one region: plan, waves of shards, publish. A headline goes round once before. */
export class Pipeline extends Construct {
  readonly stateMachine: StateMachine;

  constructor(scope: Construct, id: string, steps: Steps) {
    super(scope, id);
    const logs = new LogGroup(this, 'Logs', {
      retention: RetentionDays.THREE_MONTHS,
      removalPolicy: RemovalPolicy.DESTROY,
    });
    this.stateMachine = new StateMachine(this, 'StateMachine', {
      definitionBody: DefinitionBody.fromChainable(this.definition(steps)),
      timeout: RUN_TIMEOUT,
      logs: { destination: logs, level: LogLevel.ERROR, includeExecutionData: true },
    });
    Validations.of(this.stateMachine).acknowledge(
      { id: 'AwsSolutions-SF1', reason: 'Errors are logged; Step Functions keeps the full history 90 days.' },
      { id: 'AwsSolutions-SF2', reason: 'The chain is short, and the history already times each step.' },
      {
        id: 'AwsSolutions-IAM5',
        reason: "Log delivery takes no resource; the other wildcards are our own functions' versions.",
      },
    );
  }

  private definition(steps: Steps): IChainable {
    const identity = { region: JsonPath.stringAt('$.region'), execution: JsonPath.executionName };
    const abandon = this.invoke('Abandon', steps.abandon, 3, {
      payload: TaskInput.fromObject({ ...identity, error: JsonPath.objectAt('$.error') }),
      resultPath: JsonPath.DISCARD,
    });
    abandon.next(new Fail(this, 'Failed', { errorPath: '$.error.Error', causePath: '$.error.Cause' }));

    const plan = this.invoke('Plan', steps.plan, 3, { payload: TaskInput.fromObject(identity) });
    const publish = this.invoke('Publish', steps.publish, 3, {
      payload: fields('region', 'execution', 'runId'),
      resultPath: JsonPath.DISCARD,
    });
    const headline = this.invoke('Publish the headline', steps.publish, 1, {
      payload: fields('region', 'execution', 'runId', 'headline'),
      resultPath: JsonPath.DISCARD,
    });
    const rest = this.invoke('Plan the rest', steps.plan, 3, {
      payload: fields('region', 'execution', 'runId'),
    });
    for (const step of [plan, rest, publish]) step.addCatch(abandon, { resultPath: '$.error' });
    // The run does not need its headline.
    headline.addCatch(rest, { resultPath: JsonPath.DISCARD });

    const isHeadline = new Choice(this, 'Only the headline?')
      .when(Condition.isPresent('$.headline'), headline.next(rest))
      .otherwise(publish);
    const isDue = new Choice(this, 'Anything to do?')
      .when(Condition.isNull('$.runId'), new Succeed(this, 'Up to date'))
      .otherwise(this.waves(steps.work).next(isHeadline));
    rest.next(isDue);
    return plan.next(isDue);
  }

  private waves(worker: IFunction): MapState {
    // Every product waits for a shard that hangs, so it gets no second try. The next run keeps what it finished.
    const work = this.invoke('Work', worker, 2, { resultPath: JsonPath.DISCARD }, ['Sandbox.Timedout']);
    // A lost shard fails only its own product, which publish learns from the missing results.
    work.addCatch(new Succeed(this, 'Shard lost'), { resultPath: JsonPath.DISCARD });
    const shards = new MapState(this, 'Shards', {
      maxConcurrency: SHARDS_AT_ONCE,
      resultPath: JsonPath.DISCARD,
    }).itemProcessor(work);
    return new MapState(this, 'Waves', {
      itemsPath: '$.waves',
      maxConcurrency: 1,
      resultPath: JsonPath.DISCARD,
    }).itemProcessor(shards);
  }

  private invoke(
    name: string,
    lambdaFunction: IFunction,
    retries: number,
    props: Pick<LambdaInvokeProps, 'payload' | 'resultPath'>,
    finalErrors: string[] = [],
  ): LambdaInvoke {
    const task = new LambdaInvoke(this, name, {
      ...props,
      lambdaFunction,
      payloadResponseOnly: true,
      retryOnServiceExceptions: false,
    });
    task.addRetry({
      errors: SERVICE_ERRORS,
      interval: Duration.seconds(4),
      // With more, the largest run could outgrow an execution's history.
      maxAttempts: 7,
      maxDelay: Duration.minutes(2),
      jitterStrategy: JitterType.FULL,
    });
    if (finalErrors.length > 0) task.addRetry({ errors: finalErrors, maxAttempts: 0 });
    task.addRetry({ errors: [Errors.ALL], interval: Duration.seconds(2), maxAttempts: retries });
    return task;
  }
}
