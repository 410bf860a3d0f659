import { randomUUID } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { json } from 'node:stream/consumers';
import { messageOf } from '../../shared/errors.ts';
import type { ExecutionStore } from './execution-store.ts';
import { type LocalStateMachine, PAYLOAD_LIMIT_BYTES } from './state-machine.ts';

/** The narrower of AWS's two rules: the one for a state machine that logs to CloudWatch. */
const VALID_NAME = /^[\w-]{1,80}$/;

export interface ExecutionService {
  arn: string;
  machine: LocalStateMachine;
  store: ExecutionStore;
}

const refusal = (name: string, message: string): Error => Object.assign(new Error(message), { name });

function checkInput(input: string): void {
  if (Buffer.byteLength(input) > PAYLOAD_LIMIT_BYTES) {
    throw refusal('ValidationException', `The input is over ${PAYLOAD_LIMIT_BYTES} bytes`);
  }
  try {
    JSON.parse(input);
  } catch (error) {
    throw refusal('InvalidExecutionInput', messageOf(error));
  }
}

async function start({ arn, machine, store }: ExecutionService, request: IncomingMessage): Promise<object> {
  if (request.headers['x-amz-target'] !== 'AWSStepFunctions.StartExecution') {
    throw refusal('UnknownOperationException', 'The local stack offers only StartExecution');
  }
  const body = (await json(request)) as { stateMachineArn?: string; name?: string; input?: string };
  const { stateMachineArn, name = randomUUID(), input = '{}' } = body;
  if (stateMachineArn !== arn) throw refusal('StateMachineDoesNotExist', `There is no ${stateMachineArn}`);
  if (!VALID_NAME.test(name)) throw refusal('InvalidName', `Invalid name: ${name}`);
  checkInput(input);
  const execution = store.find(name) ?? machine.start(name, input);
  // A repeated request succeeds only while its execution runs, and only with the same input.
  if (execution.state === null || execution.input !== input) {
    throw refusal('ExecutionAlreadyExists', `Execution already exists: ${name}`);
  }
  const executionArn = `${arn.replace(':stateMachine:', ':execution:')}:${name}`;
  return { executionArn, startDate: execution.startedAt / 1000 };
}

/** The one call of the Step Functions API that the handlers make, with AWS's rules. */
export async function answerStartExecution(
  service: ExecutionService,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const [status, body] = await start(service, request).then(
    (started): [number, object] => [200, started],
    ({ name, message }: Error): [number, object] => [400, { __type: name, message }],
  );
  response.writeHead(status, { 'content-type': 'application/x-amz-json-1.0' }).end(JSON.stringify(body));
}
