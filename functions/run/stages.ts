// The research products take far longer than the figures that a resident reads. So during a sequence a run has two
// stages: its headline, and then the rest.
import { planHeadline, planRun, productsOf, type RunData } from '../../shared/pipeline/plan-run.ts';
import { followSequences } from '../../shared/pipeline/sequences/follow.ts';
import { runDataOf } from '../../shared/pipeline/sources.ts';
import { forecastHeadline } from '../../shared/products/forecast/headline.ts';
import { fingerprint } from '../../shared/tasks/fingerprint.ts';
import type { Bucket } from '../aws/bucket.ts';
import type { Resources } from '../aws/resources.ts';
import { batchLoader } from '../inbox/batches.ts';
import { type Lease, releaseLease } from '../state/regions.ts';
import { dispatch, jobsLeft, MOST_OF_A_HEADLINE } from './dispatch.ts';
import { manifestOfThisCode } from './manifests.ts';
import type { PreparedRun } from './prepare-run.ts';
import { type Handover, loadHandover, type Shard } from './run-store.ts';

export interface Plan {
  /** Null when there is nothing to do. */
  runId: string | null;
  waves: Shard[][];
  /** Set if the waves compute the headline alone. */
  headline?: true;
}

export const NO_RUN: Plan = { runId: null, waves: [] };

type Known = Pick<PreparedRun, 'manifest' | 'data' | 'sequences'>;

/** What the first stage knew, in case the second finds this function warm: it then need not merge the files again. */
let lastKnown: RunData | undefined;

/** Undefined if the run has no headline to bring forward. */
export async function planFirstStage(
  store: Bucket,
  runId: string,
  { manifest, data, sequences }: Known,
  handover: Omit<Handover, 'run'>,
): Promise<Plan | undefined> {
  const hasNews = sequences.some((sequence) => productsOf(sequence, manifest).includes(forecastHeadline.id));
  if (!hasNews || manifest.replay) return undefined;
  const plan = planHeadline(manifest, data, sequences);
  const jobs = await jobsLeft(store, runId, plan);
  if (jobs.length > MOST_OF_A_HEADLINE.waves) return undefined;
  const waves = await dispatch(store, { region: manifest.region.id, runId }, plan, jobs, handover);
  lastKnown = data;
  return { runId, waves, headline: true };
}

/** Goes on from the stored manifest, so that both stages know the same, whatever has arrived since. */
export async function planSecondStage(resources: Resources, lease: Lease, runId: string): Promise<Plan> {
  const { store } = resources;
  const manifest = await manifestOfThisCode(store, runId);
  if (manifest === undefined) {
    await releaseLease(resources, lease, { waiting: true });
    return NO_RUN;
  }
  const atHand =
    lastKnown && fingerprint(lastKnown.observations) === manifest.observations ? lastKnown : undefined;
  lastKnown = undefined;
  const data = atHand ?? (await runDataOf(manifest, batchLoader(store)));
  const sequences = followSequences(manifest, data.observations);
  return planWhole(store, runId, { manifest, data, sequences }, await loadHandover(store, runId, 'headline'));
}

export async function planWhole(
  store: Bucket,
  runId: string,
  { manifest, data, sequences }: Known,
  handover: Omit<Handover, 'run'>,
): Promise<Plan> {
  const plan = planRun(manifest, data, sequences);
  const jobs = await jobsLeft(store, runId, plan);
  return { runId, waves: await dispatch(store, { region: manifest.region.id, runId }, plan, jobs, handover) };
}
