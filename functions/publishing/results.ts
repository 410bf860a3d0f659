import { type Run, resultsIn, withResults } from '../../shared/pipeline/plan-run.ts';
import type { ProductResult } from '../../shared/products/product.ts';
import type { Link } from '../../shared/tasks/schedule.ts';
import type { Settled } from '../../shared/tasks/task.ts';
import type { Bucket } from '../aws/bucket.ts';
import { concurrently } from '../aws/concurrently.ts';
import { environment } from '../aws/resources.ts';
import { Outcomes } from '../run/outcomes.ts';
import { workFolder } from '../run/run-store.ts';

export async function collectResults(
  store: Bucket,
  runId: string,
  run: Run<Link>,
): Promise<Run<ProductResult>> {
  const outcomes = new Outcomes(store, environment('CODE_VERSION'), workFolder(runId));
  const read = new Map(
    await concurrently(resultsIn(run), async (link) => [link, await outcomes.read(link)] as const),
  );
  return withResults(run, (link) => read.get(link) as Settled<ProductResult>);
}
