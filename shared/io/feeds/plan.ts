import { DAY, firstOfMonth, HOUR, MINUTE, SECOND } from '../../math/time.ts';
import { fingerprint } from '../../tasks/fingerprint.ts';
import { parseTime } from '../formats/time.ts';
import { boxesOf, type Feed } from './queries.ts';
import { serviceOf } from './services.ts';
import { type FeedState, feedStateSchema, type Stride, type Window } from './state.ts';

/** Covers the difference between our clock and the service's, and the lag of its caches and index. */
const UPDATE_OVERLAP = 15 * MINUTE;
/** Fetched whole from a service that reports no deletions: at a full poll, and at those between. */
const RECENT_PAST = 2 * DAY;
const LATEST_PAST = HOUR;
const SHORTEST_WINDOW = 2 * SECOND;
const QUIET_INTERVAL = 5 * MINUTE;
const ACTIVE_INTERVAL = MINUTE;
/** The schedule fires each minute, and a feed's turn may come late in that minute. */
const SCHEDULE_SLACK = 50 * SECOND;
/** A stride doubles after this many answers, and is dropped once no window of history would reach it. */
const ANSWERS_TO_LENGTHEN = 32;
const LONGEST_STRIDE = 366 * DAY;

export function yearOf(time: number): number {
  return new Date(time).getUTCFullYear();
}

export function spanOf({ settings }: Feed, now: number): Window {
  const end = settings.end ? parseTime(settings.end) : Number.POSITIVE_INFINITY;
  return { from: parseTime(settings.start), to: Math.min(end, now + HOUR) };
}

function within(span: Window, from: number, to = span.to): Window[] {
  const window = { from: Math.max(span.from, from), to: Math.min(span.to, to) };
  return window.from < window.to ? [window] : [];
}

function wholeYear(span: Window, year: number): Window[] {
  return within(span, firstOfMonth(year), firstOfMonth(year + 1));
}

/** The years that a span covers, newest first. */
function yearsOf({ from, to }: Window): number[] {
  const [first, last] = [yearOf(from), yearOf(to - 1)];
  return from < to ? Array.from({ length: last - first + 1 }, (_, back) => last - back) : [];
}

export function isNewsDue(state: FeedState, hasActiveSequence: boolean, now: number): boolean {
  const interval = hasActiveSequence || state.behind ? ACTIVE_INTERVAL : QUIET_INTERVAL;
  return now - (state.polledAt ?? 0) >= interval - SCHEDULE_SLACK;
}

/** The first poll in each five minutes looks further back than those between. */
export function isFullPoll({ cursor = 0 }: FeedState, now: number): boolean {
  return Math.floor(now / QUIET_INTERVAL) !== Math.floor(cursor / QUIET_INTERVAL);
}

export function queryOf(feed: Feed): string {
  const { url, start, end, minMagnitude, mechanismMagnitude, textOnly } = feed.settings;
  const { roundsText, listFormat } = serviceOf(feed.settings);
  // Rounded and exact magnitudes must not mix in one catalog, nor a list with blasts with one without.
  const isMoreThanText = (roundsText && !textOnly) || listFormat === 'json';
  const asked = { url, start, end, minMagnitude, mechanismMagnitude, boxes: boxesOf(feed) };
  return fingerprint(isMoreThanText ? [asked, listFormat] : asked);
}

/** The state, with all the history that is now due in `pending`. `storedYears` are those whose files exist. */
export function planHistory(feed: Feed, state: FeedState, storedYears: number[], now: number): FeedState {
  const span = spanOf(feed, now);
  const years = yearsOf(span);
  const query = queryOf(feed);
  if (state.query !== query) {
    const pending = years
      .flatMap((year) => wholeYear(span, year))
      .map((window) => ({ ...window, isFirst: true }));
    return feedStateSchema.parse({ query, sweptAt: now, pending, failures: state.failures });
  }
  const lost = state.years.filter((year) => !storedYears.includes(year));
  const pending = [...lost.flatMap((year) => wholeYear(span, year)), ...state.pending];
  if (pending.length > 0 || years.length === 0 || now - (state.sweptAt ?? 0) < DAY)
    return { ...state, pending };
  // One year a day, in turn, catches what was changed long after the event.
  const sweep = [
    ...within(span, now - feed.settings.revisionDays * DAY),
    ...wholeYear(span, years[Math.floor(now / DAY) % years.length]),
  ];
  const rechecks = sweep.map((window) => ({ ...window, isRecheck: true }));
  // A mechanism that was given up gets another chance each day.
  return { ...state, pending: rechecks, mechanismFailures: {}, sweptAt: now };
}

/** The windows that bring the cursor to `now`. */
export function planNews(feed: Feed, state: FeedState, now: number): Window[] {
  const span = spanOf(feed, now);
  const { cursor } = state;
  if (cursor === undefined)
    return within(span, now - RECENT_PAST).map((window) => ({ ...window, isFirst: true }));
  const { listsUpdates, listsDeletions } = serviceOf(feed.settings);
  const updatedAfter = cursor - UPDATE_OVERLAP;
  return [
    ...(listsDeletions ? [] : within(span, cursor - (isFullPoll(state, now) ? RECENT_PAST : LATEST_PAST))),
    // Without a start time, ComCat searches only the last 30 days.
    ...(listsUpdates ? within(span, span.from).map((all) => ({ ...all, updatedAfter })) : []),
  ];
}

/** The newest part of a window that fits the stride, and the rest. Old events' updates are then left to the sweep. */
export function firstStride(window: Window, stride: Stride | undefined): [Window, ...Window[]] {
  const seam = window.to - (stride?.length ?? Number.POSITIVE_INFINITY);
  if (seam <= window.from) return [window];
  const isRestWanted = window.updatedAfter === undefined || seam > window.updatedAfter - RECENT_PAST;
  return [{ ...window, from: seam }, ...(isRestWanted ? [{ ...window, to: seam }] : [])];
}

export function strideAfterTimeout({ from, to }: Window): Stride {
  return { length: Math.ceil(Math.min(to - from, LONGEST_STRIDE) / 2), answered: 0 };
}

/** It grows again, since a service may have been slow only for a day, or only over one dense sequence. */
export function strideAfterAnswer({ from, to }: Window, stride: Stride | undefined): Stride | undefined {
  if (stride === undefined || to - from < stride.length) return stride;
  if (stride.answered < ANSWERS_TO_LENGTHEN) return { ...stride, answered: stride.answered + 1 };
  return 2 * stride.length < LONGEST_STRIDE ? { length: 2 * stride.length, answered: 0 } : undefined;
}

/** The newer half first. Undefined if the window is too short to split. */
export function halves(window: Window): [Window, Window] | undefined {
  if (window.to - window.from < SHORTEST_WINDOW) return undefined;
  const middle = Math.round((window.from + window.to) / 2);
  return [
    { ...window, from: middle },
    { ...window, to: middle },
  ];
}

/**
 * Where an answer, newest first, may have been cut short, it vouches only for the time after its oldest event.
 * The rest is asked for again, until an answer reaches no further back.
 */
export function splitAtOldest(window: Window, oldest: number): { covered: Window; rest: Window[] } {
  const seam = oldest + 1;
  if (!(seam > window.from && seam < window.to)) return { covered: window, rest: [] };
  return { covered: { ...window, from: seam }, rest: [{ ...window, to: seam }] };
}
