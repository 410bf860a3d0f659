// Stands in for every handler in the tests of the local stack. It logs its event, and the region's name
// or the message's body says how to misbehave.
import type { Context, SQSEvent } from 'aws-lambda';

function misbehave(orders: string, name: string) {
  if (orders.includes(`${name}-throws`)) throw new RangeError(`${name} was told to throw`);
  if (orders.includes(`${name}-exits`)) process.exit(3);
  while (orders.includes(`${name}-spins`));
}

export async function handler(event: Partial<SQSEvent> & { region?: string }, { functionName }: Context) {
  console.log(JSON.stringify({ level: 'INFO', message: 'probe', event, environment: process.env }));
  const { region = '', Records = [] } = event;
  misbehave(region, functionName);
  if (region.includes(`${functionName}-dawdles`)) await new Promise((resolve) => setTimeout(resolve, 500));
  if (functionName === 'ingest') {
    if (Records.some(({ body }) => body === 'dawdle'))
      await new Promise((resolve) => setTimeout(resolve, 500));
    const failed = Records.filter(({ body }) => body === 'poison');
    return { batchItemFailures: failed.map(({ messageId }) => ({ itemIdentifier: messageId })) };
  }
  if (functionName !== 'plan') return {};
  if (region === 'quiet') return { ...event, runId: null, waves: [] };
  const runId = region === 'huge' ? 'x'.repeat(300_000) : 'run';
  const waves = [['0-0', '0-1'], ['1-0']].map((wave) => wave.map((shard) => ({ region, runId, shard })));
  return { ...event, runId, waves };
}
