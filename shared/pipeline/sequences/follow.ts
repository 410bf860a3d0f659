// Which of a region's sequences a run issues again, and which keep their last issue.

import { between, type Catalog, type Earthquake, eventsOfRegion } from '../../catalog/catalog.ts';
import type { Observations } from '../../catalog/observations.ts';
import { publishedShock } from '../../catalog/published-shock.ts';
import { clamp, countAtMost, significant } from '../../math/statistics.ts';
import { DAY, HOUR, isoTime, YEAR } from '../../math/time.ts';
import { nearZone, sequenceRegion } from '../../models/zone-region.ts';
import { findSequences } from '../../seismology/sequences/find-sequences.ts';
import { freshShockOf, type Sequence, type Zone } from '../../seismology/sequences/sequence.ts';
import { usualRate } from '../../seismology/sequences/usual-rate.ts';
import { zoneKm2, zoneOfPolygon } from '../../seismology/sequences/zone.ts';
import { fingerprint } from '../../tasks/fingerprint.ts';
import { feedWarnings, type Manifest } from '../manifest.ts';
import { sequenceHome } from '../publication/paths.ts';
import type { SequenceSummary } from '../publication/sequence-summary.ts';
import type { Region } from '../region/region.ts';
import { type Identity, identify } from './identity.ts';

/** An untouched sequence is issued again after this share of its latest shock's age, within these limits. */
const RENEWAL = { shareOfAge: 0.1, soonest: HOUR, latest: 3 * DAY };
/** How long an ended sequence stays in the summary, so that late data can reopen it. Its pages stay for good. */
const REMEMBERED = 30 * DAY;
const USUAL_MAGNITUDES = [3, 4, 5, 6, 7];

/** All of a sequence's summary that needs no product. */
export type SequenceFacts = Omit<SequenceSummary, 'runId' | 'week' | 'shaking' | 'failures'>;

export interface FollowedSequence {
  facts: SequenceFacts;
  /** Set if it keeps its last issue. */
  kept?: SequenceSummary;
  region: Region;
  /** The zone's earthquakes of all years. */
  catalog: Catalog;
  /** What its products may read. Unset once it has ended. */
  near?: Observations;
}

export type Occasion = Pick<
  Manifest,
  | 'codeVersion'
  | 'region'
  | 'site'
  | 'issuedAt'
  | 'paperTiming'
  | 'products'
  | 'replay'
  | 'earlierSequences'
  | 'feed'
>;

/** Those under way in rank order, then those that ended lately. */
export function followSequences(occasion: Occasion, known: Observations): FollowedSequence[] {
  const { region, issuedAt, earlierSequences = [] } = occasion;
  const all = findSequences(known, region, issuedAt);
  const identities = identify(all, earlierSequences);
  const found = all.filter((sequence) => identities.has(sequence));
  const wasShown = (sequence: Sequence): boolean =>
    earlierSequences.some(({ id }) => id === identities.get(sequence)?.id);
  // One that has pages is followed to its end, or they would show a forecast that is never renewed.
  const room = region.sequence.mostShown;
  const shown = found.filter((sequence, rank) => rank < room || wasShown(sequence));
  const followed = shown.map((sequence) =>
    follow(occasion, known, sequence, identities.get(sequence) as Identity),
  );
  const claimed = new Set(followed.flatMap(({ facts }) => [facts.id, ...facts.formerIds]));
  const vanished = earlierSequences.filter(({ id }) => !claimed.has(id));
  return [...followed, ...vanished.map((was) => withdraw(occasion, known, was))].filter(
    ({ kept }) => !(kept?.endedAt && Date.parse(kept.issuedAt) < issuedAt - REMEMBERED),
  );
}

function follow(
  occasion: Occasion,
  known: Observations,
  sequence: Sequence,
  identity: Identity,
): FollowedSequence {
  const { issuedAt, earlierSequences = [] } = occasion;
  const { zone, mainshock, endedAt } = sequence;
  const near = nearZone(known, zone, issuedAt);
  const region = sequenceRegion(withReplayedModels(occasion), sequence, near);
  const catalog = eventsOfRegion(near.catalog, region);
  const fresh = freshShockOf(sequence, issuedAt);
  const facts: SequenceFacts = {
    ...identity,
    url: `${sequenceHome(region.id, identity.id)}/index.html`,
    kind: sequence.kind,
    issuedAt: isoTime(issuedAt),
    renewAt: endedAt === undefined ? isoTime(renewalOf(sequence, issuedAt)) : null,
    version: versionOf(occasion, region, near, identity, sequence.first.time),
    startedAt: isoTime(sequence.first.time),
    endedAt: endedAt === undefined ? null : isoTime(endedAt),
    withdrawn: false,
    mainshock: withDepth(mainshock),
    freshShock: fresh ? withDepth(fresh) : null,
    aftershocks: between(catalog, mainshock.time, issuedAt).time.length,
    zone: { type: 'Polygon', coordinates: [[...zone.polygon, zone.polygon[0]]] },
    zoneKm2: significant(zoneKm2(zone), 3),
    usualWeek: usualWeekOf(sequence, known.catalog, region.maxDepthKm),
  };
  const last = earlierSequences.find(({ id }) => id === identity.id);
  const stands =
    last?.renewAt === null
      ? endedAt !== undefined && !last.withdrawn && last.formerIds.length === identity.formerIds.length
      : last?.version === facts.version && issuedAt < Date.parse(last.renewAt);
  return {
    facts,
    kept: stands ? last : undefined,
    region,
    catalog,
    near: endedAt === undefined ? near : undefined,
  };
}

/** A revision has taken away what started it, or moved it out of the region's reach. */
function withdraw(
  { region, issuedAt }: Occasion,
  known: Observations,
  was: SequenceSummary,
): FollowedSequence {
  const zone: Zone = zoneOfPolygon(was.zone.coordinates[0].slice(0, -1));
  const at = isoTime(issuedAt);
  return {
    facts: { ...was, issuedAt: at, renewAt: null, endedAt: at, withdrawn: true, freshShock: null },
    kept: was.endedAt === null ? undefined : was,
    region: { ...region, ...zone },
    catalog: eventsOfRegion(known.catalog, { ...region, ...zone }),
  };
}

function withReplayedModels({ region, replay }: Occasion): Region {
  return replay?.models ? { ...region, forecast: { ...region.forecast, models: replay.models } } : region;
}

/** A catalog that has stopped changes the forecast. One that is merely further on elsewhere does not. */
function versionOf(
  occasion: Occasion,
  region: Region,
  near: Observations,
  identity: Identity,
  start: number,
): string {
  const { codeVersion, site, paperTiming, products, issuedAt } = occasion;
  const {
    catalog,
    mechanisms,
    slipModels,
    outlines,
    faults,
    regionalStress,
    completeUntil = issuedAt,
  } = near;
  // Ids are slow to hash, and nothing of a sequence shows those of earlier years.
  const events = { ...catalog, id: catalog.id.slice(countAtMost(catalog.time, start - YEAR)) };
  const data = [events, mechanisms, slipModels, outlines, faults, regionalStress, completeUntil < issuedAt];
  return fingerprint([
    codeVersion,
    site,
    paperTiming,
    products,
    region,
    identity,
    data,
    feedWarnings(occasion.feed),
  ]).slice(0, 16);
}

function renewalOf({ shocks }: Sequence, issuedAt: number): number {
  const age = issuedAt - shocks[shocks.length - 1].time;
  return issuedAt + Math.round(clamp(RENEWAL.shareOfAge * age, RENEWAL.soonest, RENEWAL.latest));
}

/** The zone's ordinary rate before the sequence, carried to each size with a b-value of 1. */
function usualWeekOf(
  { zone, first, network }: Sequence,
  catalog: Catalog,
  maxDepthKm?: number,
): SequenceFacts['usualWeek'] {
  const daily = usualRate(catalog, { ...zone, maxDepthKm }, first.time, network.completeness);
  if (daily === undefined) return [];
  return USUAL_MAGNITUDES.map((magnitude) => ({
    magnitude,
    probability: significant(-Math.expm1(-7 * daily * 10 ** (network.completeness - magnitude)), 2),
  }));
}

function withDepth(shock: Earthquake): SequenceFacts['mainshock'] {
  return { ...publishedShock(shock), depth: Number.isNaN(shock.depth) ? null : shock.depth };
}
