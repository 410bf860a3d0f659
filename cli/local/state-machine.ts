import { StateMachine, type StateMachineDefinition } from 'aws-local-stepfunctions';
import { messageOf } from '../../shared/errors.ts';
import type { Execution, ExecutionStore } from './execution-store.ts';
import type { LocalFunction } from './local-function.ts';
import type { Log } from './log.ts';

export const PAYLOAD_LIMIT_BYTES = 256 * 1024;

type States = StateMachineDefinition['States'];
type TaskState = Extract<States[string], { Type: 'Task' }>;
type Run = ReturnType<StateMachine['run']>;

function* tasksOf(states: States): Generator<[string, TaskState]> {
  for (const [name, state] of Object.entries(states)) {
    if (state.Type === 'Task') yield [name, state];
    if (state.Type === 'Map' && state.ItemProcessor) yield* tasksOf(state.ItemProcessor.States);
  }
}

function withinPayloadLimit<Payload>(payload: Payload): Payload {
  if (Buffer.byteLength(JSON.stringify(payload)) <= PAYLOAD_LIMIT_BYTES) return payload;
  // On AWS not even States.ALL retries or catches this.
  throw Object.assign(new Error(`A state's payload is over ${PAYLOAD_LIMIT_BYTES} bytes`), {
    name: 'States.DataLimitExceeded',
    isRetryable: false,
    isCatchable: false,
  });
}

export interface StateMachineHost {
  store: ExecutionStore;
  functionAt(arn: string): LocalFunction;
  retryWaitMs?: number;
  log: Log;
}

/** Runs the synthesized definition. An interrupted execution goes on from its last top-level state. */
export class LocalStateMachine {
  private readonly definition: StateMachineDefinition;
  private readonly host: StateMachineHost;
  private readonly tasks: [string, TaskState][];
  private readonly running = new Set<Run>();
  private stopped = false;

  constructor(definition: string, host: StateMachineHost) {
    this.definition = JSON.parse(definition);
    this.host = host;
    this.tasks = [...tasksOf(this.definition.States)];
    // The interpreter's default is one minute; on AWS only the execution's own timeout applies.
    for (const [, task] of this.tasks) task.TimeoutSeconds ??= this.definition.TimeoutSeconds;
  }

  get busy(): boolean {
    return this.running.size > 0;
  }

  start(name: string, input: string): Execution {
    const execution = {
      name,
      input,
      startedAt: Date.now(),
      state: this.definition.StartAt,
      stateInput: input,
    };
    this.host.store.save(execution);
    void this.run(execution);
    return execution;
  }

  resume(): void {
    for (const execution of this.host.store.unfinished()) void this.run(execution);
  }

  stop(): void {
    this.stopped = true;
    for (const run of this.running) run.abort();
  }

  private async run(execution: Execution): Promise<void> {
    const { store, log } = this.host;
    const fields = { execution: execution.name };
    let run: Run | undefined;
    try {
      run = this.launch(execution);
      this.running.add(run);
      void this.checkpoint(execution, run);
      await run.result;
      log('stack', 'DEBUG', 'execution succeeded', fields);
    } catch (error) {
      if (!this.stopped) log('stack', 'ERROR', messageOf(error), fields);
    }
    if (run) this.running.delete(run);
    if (!this.stopped) store.save({ ...execution, state: null, stateInput: '' });
  }

  private launch({ name, startedAt, state, stateInput }: Execution): Run {
    const secondsLeft = (this.definition.TimeoutSeconds ?? Infinity) - (Date.now() - startedAt) / 1000;
    if (secondsLeft <= 0) throw new Error('Execution timed out while the stack was stopped');
    const { functionAt, retryWaitMs } = this.host;
    const byTask = <Value>(make: (task: TaskState) => Value): Record<string, Value> =>
      Object.fromEntries(this.tasks.map(([taskName, task]) => [taskName, make(task)]));
    const rest = {
      ...this.definition,
      StartAt: state ?? this.definition.StartAt,
      TimeoutSeconds: secondsLeft,
    };
    // A test validates the whole definition; what is left of it may have states that nothing reaches.
    return new StateMachine(rest, { validationOptions: { noValidate: true } }).run(JSON.parse(stateInput), {
      context: { Execution: { Name: name } },
      overrides: {
        taskResourceLocalHandlers: byTask(({ Resource }) => async (input) => {
          const output = await functionAt(Resource).invoke(withinPayloadLimit(input));
          return withinPayloadLimit(output as typeof input);
        }),
        retryIntervalOverrides: retryWaitMs === undefined ? undefined : byTask(() => retryWaitMs),
      },
    });
  }

  private async checkpoint(execution: Execution, run: Run): Promise<void> {
    for await (const event of run.eventLogs) {
      if (this.stopped || !this.running.has(run)) return;
      if (event.type !== 'StateEntered' || !(event.state.name in this.definition.States)) continue;
      const { name, input } = event.state;
      this.host.store.save({ ...execution, state: name, stateInput: JSON.stringify(input) });
    }
  }
}
