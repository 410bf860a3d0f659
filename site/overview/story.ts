// What a front page takes from the run's view, beyond its summary.
import { between, type Catalog, type Earthquake, eventAt } from '../../shared/catalog/catalog.ts';
import { type Bounds, boundsAround } from '../../shared/math/geometry/bounds.ts';
import { sizeInKm } from '../../shared/math/geometry/grid.ts';
import { widened } from '../../shared/math/geometry/overlap.ts';
import { DAY } from '../../shared/math/time.ts';
import type { SequenceSummary } from '../../shared/pipeline/publication/sequence-summary.ts';
import { RECENT_ON_FRONT_PAGE, type RunView } from '../../shared/pipeline/publication/site-renderer.ts';
import { largestOf } from '../charts/largest.ts';
import { isNearSea } from '../maps/base-map.ts';
import type { DotGroup, Marker } from '../maps/earthquake-dots.ts';
import { type Page, regionOf, type Voice } from '../render/page.ts';
import { type Briefing, briefingOf, isUpToDate, newsOf } from './briefing.ts';

const RECENT_DAYS = RECENT_ON_FRONT_PAGE / DAY;
const FEWEST_WORTH_A_MAP = 10;
/** Beyond the zone, strong shaking can still reach a coast, and a slide can raise a wave. */
const NEAR_COAST_KM = 30;
/** While the news is younger than this, the last day's earthquakes are the new ones; after it, the last week's. */
const YOUNG_DAYS = 7;

export type SequenceView = RunView & { summary: { sequence: SequenceSummary } };

/** The view of the sequence that a page tells of. One that is withdrawn has no story. */
export function storyOf(view: RunView): SequenceView | undefined {
  const story = view.lead ?? view;
  return story.summary.sequence?.withdrawn === false ? (story as SequenceView) : undefined;
}

function lastDays({ catalog, summary }: RunView, days: number): Catalog {
  const issuedAt = Date.parse(summary.issuedAt);
  return between(catalog, issuedAt - days * DAY, issuedAt);
}

export function sinceStart({ catalog, summary }: SequenceView): Catalog {
  const { startedAt, endedAt } = summary.sequence;
  return between(catalog, Date.parse(startedAt) - 1, Date.parse(endedAt ?? summary.issuedAt));
}

function quietSentence(view: RunView, { say, format }: Voice): string {
  const { catalog, summary } = view;
  if (catalog.time.length === 0) return say('happened.noneAtAll');
  const sized = ({ magnitude, time }: Earthquake) => ({
    magnitude: format.number(magnitude, 1),
    date: format.date(time),
  });
  const latest = say('happened.latest', sized(eventAt(catalog, catalog.time.length - 1)));
  if (!isUpToDate(summary)) return latest;
  const recent = lastDays(view, RECENT_DAYS);
  const largest = largestOf(recent);
  return largest
    ? say('happened.recent', { days: RECENT_DAYS, count: recent.time.length, ...sized(largest) })
    : latest;
}

export function briefingOfView(view: RunView, page: Page): Briefing {
  const briefing = briefingOf(view.summary, regionOf(view), page);
  return briefing.happened.length > 0 ? briefing : { ...briefing, happened: [quietSentence(view, page)] };
}

/** The region's own advice, else the group's, else the standard lines. */
export function adviceOf(view: RunView, { site, language, say }: Page): string[] {
  const own = regionOf(view).advice ?? site.advice;
  if (own) return Array.isArray(own) ? own : (own[language] ?? own.en ?? Object.values(own)[0]);
  const story = storyOf(view);
  const { bounds, polygon } = (story ?? view).region;
  const isNearCoast = isNearSea({ area: { bounds, polygon }, km: NEAR_COAST_KM });
  const mayBeDamaged = story?.summary.sequence.endedAt === null && story.summary.sequence.kind !== 'swarm';
  return [
    say('advice.shaking'),
    say(mayBeDamaged ? 'advice.buildings' : 'advice.prepare'),
    ...(isNearCoast ? [say('advice.tsunami')] : []),
  ];
}

export function markersOf({ mainshock, freshShock }: SequenceSummary, { format }: Voice): Marker[] {
  return [...(freshShock ? [freshShock] : []), mainshock].map((shock) => ({
    ...shock,
    label: format.magnitude(shock.magnitude),
  }));
}

/** The zone, with enough around it to show where it is. */
export function aroundZone({ zone }: SequenceSummary): Bounds {
  const [ring] = zone.coordinates;
  const bounds = boundsAround(
    ring.map(([, latitude]) => latitude),
    ring.map(([longitude]) => longitude),
  );
  const { width, height } = sizeInKm(bounds);
  return widened(bounds, Math.max(15, 0.12 * Math.max(width, height)));
}

export interface MappedEarthquakes {
  title: string;
  bounds: Bounds;
  /** Oldest first. */
  groups: DotGroup[];
  /** Those that came before the mainshock, and are no aftershocks. */
  foreshocks?: DotGroup;
}

/** A sequence's earthquakes; in a quiet region the recent ones, or if those are few all of them. */
export function mappedEarthquakes(view: RunView, { say, format }: Voice): MappedEarthquakes {
  const story = storyOf(view);
  const issuedAt = Date.parse((story ?? view).summary.issuedAt);
  const byAge = (after: number, days: number): DotGroup[] => {
    const [{ catalog }, split] = [story ?? view, Math.max(after, issuedAt - days * DAY)];
    return [
      { events: between(catalog, after, split), tone: 'blue', label: say('map.older') },
      { events: between(catalog, split, issuedAt), tone: 'orange', label: say('map.new', { days }) },
    ];
  };
  if (story === undefined) {
    const { bounds } = view.region;
    return lastDays(view, RECENT_DAYS).time.length >= FEWEST_WORTH_A_MAP
      ? {
          bounds,
          title: say('map.recentTitle', { days: RECENT_DAYS }),
          groups: byAge(issuedAt - RECENT_DAYS * DAY, 7),
        }
      : { bounds, title: say('map.recordTitle'), groups: byAge(Number.NEGATIVE_INFINITY, RECENT_DAYS) };
  }
  const { sequence } = story.summary;
  const struckAt = Date.parse(sequence.mainshock.time);
  const isYoung = issuedAt - Date.parse(newsOf(sequence).time) < YOUNG_DAYS * DAY;
  const [title, bounds, days] = [say('map.sequenceTitle'), aroundZone(sequence), isYoung ? 1 : 7];
  if (sequence.kind === 'swarm')
    return { title, bounds, groups: byAge(Date.parse(sequence.startedAt) - 1, days) };
  return {
    title,
    bounds,
    groups: byAge(struckAt, days),
    foreshocks: {
      events: between(sinceStart(story), Number.NEGATIVE_INFINITY, struckAt - 1),
      tone: 'grey',
      label: say('map.before', { magnitude: format.magnitude(sequence.mainshock.magnitude) }),
    },
  };
}
