import { describe, expect, it, vi } from 'vitest';
import { probeStack } from '../../../support/probe-stack.ts';

const isOfStack = ({ source }) => source === 'stack';

async function afterRunning(region: string, seams = {}) {
  const stack = await probeStack({ seams });
  await stack.execute(region);
  await stack.idle();
  return { ...stack, events: (name) => stack.probes(name).map(({ event }) => event) };
}

describe('the synthesized state machine', () => {
  it('plans, works wave after wave, and publishes', async () => {
    const { events } = await afterRunning('north');
    expect(events('plan')).toEqual([{ region: 'north', execution: 'one' }]);
    // The shards of one wave run side by side.
    const shards = events('work').map(({ shard }) => shard);
    expect([shards.slice(0, 2).sort(), shards.slice(2)]).toEqual([['0-0', '0-1'], ['1-0']]);
    expect(events('publish')).toEqual([{ region: 'north', execution: 'one', runId: 'run' }]);
    expect(events('abandon')).toEqual([]);
  });

  it('succeeds at once when there is nothing to do', async () => {
    const { events, logs } = await afterRunning('quiet');
    expect(events('publish')).toEqual([]);
    expect(logs.findLast(isOfStack).message).toBe('execution succeeded');
  });

  it.each([
    ['work-throws', 'RangeError', 3],
    ['work-exits', 'Runtime.ExitError', 3],
    ['work-spins', 'Sandbox.Timedout', 1],
  ])('still publishes when %s, and a shard has met %s %d times', async (region, errorType, tries) => {
    const timeoutsMs = region === 'work-spins' ? { work: 100 } : {};
    const { events, logs } = await afterRunning(region, { timeoutsMs });
    expect(logs.filter((entry) => entry.errorType === errorType)).toHaveLength(3 * tries);
    expect(events('publish')).toHaveLength(1);
  });

  it.each(['plan', 'publish'])('abandons the run when %s keeps failing', async (step) => {
    const { events, logs } = await afterRunning(`${step}-throws`);
    expect(events(step)).toHaveLength(4);
    const [{ error, ...lease }] = events('abandon');
    expect(lease).toEqual({ region: `${step}-throws`, execution: 'one' });
    expect(error.Error).toBe('RangeError');
    expect(JSON.parse(error.Cause).errorMessage).toBe(`${step} was told to throw`);
    expect(logs.findLast(isOfStack)).toMatchObject({ source: 'stack', level: 'ERROR', execution: 'one' });
  });

  it('fails on a payload over 256 KiB, uncaught as on AWS', async () => {
    const { events, logs } = await afterRunning('huge');
    expect(logs.findLast(isOfStack).message).toContain('over 262144 bytes');
    expect(events('abandon')).toEqual([]);
  });

  it('goes on after a restart from the state that it was in', async () => {
    const first = await probeStack();
    await first.execute('publish-dawdles');
    await vi.waitUntil(() => first.probes('publish').length > 0, 60_000);
    await first.stop();
    const second = await probeStack({ stateFolder: first.stateFolder });
    await second.idle();
    expect(second.probes('plan')).toEqual([]);
    expect(second.probes('publish')[0].event).toMatchObject({ execution: 'one', runId: 'run' });
  });
});

describe('StartExecution', () => {
  it("keeps AWS's rules on names and input", async () => {
    const { execute, idle, probes } = await probeStack();
    for (const name of ['a b', 'a/b', 'a:b', 'x'.repeat(81)]) {
      await expect(execute('north', name)).rejects.toMatchObject({ name: 'InvalidName' });
    }
    await expect(execute('x'.repeat(300_000))).rejects.toMatchObject({ name: 'ValidationException' });

    const { executionArn } = await execute('plan-dawdles');
    expect((await execute('plan-dawdles')).executionArn).toBe(executionArn);
    await expect(execute('other')).rejects.toMatchObject({ name: 'ExecutionAlreadyExists' });
    await idle();
    await expect(execute('plan-dawdles')).rejects.toMatchObject({ name: 'ExecutionAlreadyExists' });
    expect(probes('plan')).toHaveLength(1);
  });
});
