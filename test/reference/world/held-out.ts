// The models with priors that a fold had no part in.
import { readFileSync } from 'node:fs';
import { etasFaultWith } from '../../../shared/models/etas-fault/model.ts';
import { ensemble } from '../../../shared/models/registry.ts';

const heldOut = JSON.parse(readFileSync(new URL('held-out-priors.json', import.meta.url), 'utf8'));

export function modelWithout(fold: string) {
  return etasFaultWith(heldOut[fold]);
}

/** The ensemble's members, with that model in place of the one that learnt from everything. */
export function membersWithout(fold: string) {
  const model = modelWithout(fold);
  return ensemble.members.map((member) => (member.id === model.id ? model : member));
}
