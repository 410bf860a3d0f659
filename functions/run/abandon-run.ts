import { z } from 'zod';
import { MINUTE } from '../../shared/math/time.ts';
import type { Resources } from '../aws/resources.ts';
import { logger } from '../aws/telemetry.ts';
import { type Lease, regionStates, releaseLease } from '../state/regions.ts';
import { findRun, saveRun } from '../state/runs.ts';

const RETRY_DELAY = 15 * MINUTE;
const MOST_ERROR_CHARACTERS = 1000;

export const caughtErrorSchema = z.object({ Error: z.string().optional(), Cause: z.unknown().optional() });
type CaughtError = z.infer<typeof caughtErrorSchema>;

/** Records why the run failed, frees its region, and has the schedule try again. */
export async function abandonRun(resources: Resources, lease: Lease, caught: CaughtError): Promise<void> {
  const { table } = resources;
  const error = describe(caught).slice(0, MOST_ERROR_CHARACTERS);
  logger.error('run failed', { region: lease.region, cause: error });
  const state = await regionStates(table).get(lease.region);
  // A planner that failed before it had the lease left the region waiting. Asking for it now would spin.
  if (state?.leaseHolder !== lease.execution) return;
  const { revision } = state;
  const run = await findRun(table, lease.region, revision);
  await saveRun(table, lease.region, { revision, startedAt: Date.now(), ...run, status: 'failed', error });
  await releaseLease(resources, lease, {
    renewAt: Date.now() + RETRY_DELAY,
    sourcesSeen: undefined,
    inputsSeen: undefined,
  });
}

/** Lambda reports a thrown error as JSON; Step Functions reports its own as text. */
function describe({ Error: name = 'Error', Cause: cause = '' }: CaughtError): string {
  try {
    return z.object({ errorMessage: z.string() }).parse(typeof cause === 'string' ? JSON.parse(cause) : cause)
      .errorMessage;
  } catch {
    return `${name}: ${typeof cause === 'string' ? cause : JSON.stringify(cause)}`;
  }
}
