// AWS's quotas, which the local servers do not all enforce, against the largest run that plan can ask for.
import { StateMachine } from 'aws-local-stepfunctions';
import { describe, expect, it } from 'vitest';
import { PAYLOAD_LIMIT_BYTES } from '../../../cli/local/state-machine.ts';
import { GRACE } from '../../../functions/feed/poll-feed.ts';
import { ROUND } from '../../../functions/feed/poll-round.ts';
import { MOST_OF_A_HEADLINE, MOST_OF_A_RUN } from '../../../functions/run/dispatch.ts';
import { LEASE } from '../../../functions/state/regions.ts';
import { SECOND } from '../../../shared/math/time.ts';
import { builtTemplate as template } from '../../support/built-template.ts';

const all = (type: string) => template.resources(type);
const [{ properties: machine }] = all('AWS::StepFunctions::StateMachine');
const definition = JSON.parse(machine.DefinitionString);
const { Plan, Publish, Abandon, Waves } = definition.States;
const { Shards } = Waves.ItemProcessor.States;
const { Work } = Shards.ItemProcessor.States;

describe('the state machine', () => {
  it('is valid, and uses nothing that the local interpreter would silently ignore', () => {
    expect(() => new StateMachine(definition)).not.toThrow();
    expect(machine.DefinitionString).not.toMatch(/JSONata|ToleratedFailure|DISTRIBUTED|ItemReader|"Assign"/);
  });

  it('keeps the largest plan, with the largest error beside it, under the payload limit', () => {
    const name = 'x'.repeat(80);
    const wave = Array(MOST_OF_A_RUN.shardsInAWave).fill({
      region: name.slice(0, 40),
      runId: name,
      shard: 'r99-99',
    });
    const error = { Error: 'x'.repeat(256), Cause: 'x'.repeat(32_768) };
    const state = {
      region: name,
      execution: name,
      runId: name,
      waves: Array(MOST_OF_A_RUN.waves).fill(wave),
      error,
    };
    expect(JSON.stringify(state).length).toBeLessThan(PAYLOAD_LIMIT_BYTES);
    for (const step of [Waves, Shards, Work]) expect(step.ResultPath).toBeNull();
  });

  it('stays under 25,000 history events when every call uses all its retries', () => {
    // A call is scheduled, started and ended. A state is entered and exited; an iteration starts and ends.
    const task = ({ Retry }) => 2 + 3 * Retry.reduce((calls, { MaxAttempts }) => calls + MaxAttempts, 1);
    const map = (items: number, eventsOfOne: number) => 4 + items * (2 + eventsOfOne);
    const stage = ({ waves, shardsInAWave }) =>
      10 + task(Plan) + map(waves, map(shardsInAWave, task(Work) + 2)) + task(Publish);
    expect(stage(MOST_OF_A_HEADLINE) + stage(MOST_OF_A_RUN) + task(Abandon)).toBeLessThan(25_000);
  });

  it('runs waves in turn, and no more shards at once than an inline Map can', () => {
    expect(Waves.MaxConcurrency).toBe(1);
    expect(Shards.MaxConcurrency).toBeGreaterThan(1);
    expect(Shards.MaxConcurrency).toBeLessThanOrEqual(40);
  });

  it("ends no later than the region's lease", () => {
    expect(definition.TimeoutSeconds * 1000).toBeLessThanOrEqual(LEASE);
  });
});

describe('the functions', () => {
  it("fit Lambda's time, a new account's memory, and 4 KB of variables", () => {
    for (const { properties } of all('AWS::Lambda::Function')) {
      expect(properties.Timeout).toBeLessThanOrEqual(900);
      expect(properties.MemorySize).toBeLessThanOrEqual(3008);
      // On AWS a name or an ARN is longer than here, but under 256 bytes.
      expect(Object.keys(properties.Environment.Variables).length * 256).toBeLessThan(4096);
    }
  });

  it('leave a poll time for its round, its last request and its files', () => {
    const poll = all('AWS::Lambda::Function').find(({ name }) => name === 'poll');
    expect(poll.properties.Timeout * SECOND).toBeGreaterThanOrEqual(ROUND + GRACE + 30 * SECOND);
  });

  it('have six timeouts to finish a message before it is seen again', () => {
    const [{ properties: source }] = all('AWS::Lambda::EventSourceMapping');
    const queue = all('AWS::SQS::Queue').find(({ arn }) => arn === source.EventSourceArn);
    const reader = all('AWS::Lambda::Function').find(({ name }) => name === source.FunctionName);
    expect(queue.properties.VisibilityTimeout).toBeGreaterThanOrEqual(6 * reader.properties.Timeout);
    expect(source.FunctionResponseTypes).toEqual(['ReportBatchItemFailures']);
  });
});
