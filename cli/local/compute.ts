import { availableParallelism } from 'node:os';
import type { ExecutionStore } from './execution-store.ts';
import type { SqsStore } from './fauxqs.ts';
import { createFunctions, functionAt } from './functions.ts';
import type { Log } from './log.ts';
import type { LocalStackOptions } from './options.ts';
import { type EventSourceProperties, QueuePump } from './queue-pump.ts';
import { repeat, type Schedule, schedulesOf } from './schedules.ts';
import type { ExecutionService } from './start-execution.ts';
import { LocalStateMachine } from './state-machine.ts';
import type { ResolvedTemplate } from './template.ts';

const MOST_WORKERS = 8;

export interface ComputeHost {
  options: LocalStackOptions;
  /** Resolved for the endpoint that the handlers call. */
  template: ResolvedTemplate;
  endpoint: string;
  sqs: SqsStore;
  store: ExecutionStore;
  log: Log;
}

export interface Compute {
  executions: ExecutionService;
  schedules: Schedule[];
  isBusy(): boolean;
  /** Interrupts what is running. The next start goes on with it. */
  stop(): Promise<void>;
}

/** The functions and all that calls them. */
export function startCompute({ options, template, endpoint, sqs, store, log }: ComputeHost): Compute {
  const { seams = {}, workers = Math.min(availableParallelism(), MOST_WORKERS) } = options;
  const opened = new AsyncDisposableStack();
  const { functions, pool } = createFunctions(template, { endpoint, workers, seams, log });
  const find = functionAt.bind(undefined, functions);
  opened.defer(() => pool.stop());

  const [{ arn, properties }] = template.resources<{ DefinitionString: string }>(
    'AWS::StepFunctions::StateMachine',
  );
  const host = { store, functionAt: find, retryWaitMs: seams.retryWaitMs, log };
  const machine = new LocalStateMachine(properties.DefinitionString, host);
  opened.defer(() => machine.stop());
  machine.resume();

  const sources = template.resources<EventSourceProperties>('AWS::Lambda::EventSourceMapping');
  const pumps = sources.map(({ properties: source }) => {
    const pump = new QueuePump(sqs, source.EventSourceArn, find(source.FunctionName), seams);
    find(source.FunctionName).warm();
    void pump.run(source.BatchSize, source.ScalingConfig.MaximumConcurrency);
    return opened.adopt(pump, () => pump.stop());
  });
  const schedules = schedulesOf(template, find);
  // Each also fires at the start, to catch up on the time that the stack was down.
  if (options.schedules) for (const { intervalMs, fire } of schedules) opened.use(repeat(intervalMs, fire));
  return {
    executions: { arn, machine, store },
    schedules,
    isBusy: () => [...functions.values(), machine, ...pumps].some((part) => part.busy),
    stop: () => opened.disposeAsync(),
  };
}
