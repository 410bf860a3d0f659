// One sequence as it unfolds: its shocks, the zone that they draw, and when it is over.
import type { Catalog, Earthquake } from '../../catalog/catalog.ts';
import type { Place } from '../../math/geometry/coordinates.ts';
import { areasOverlap } from '../../math/geometry/overlap.ts';
import { countAtMost } from '../../math/statistics.ts';
import { DAY, HOUR } from '../../math/time.ts';
import type { Network } from './network.ts';
import type { Sequence, Zone } from './sequence.ts';
import type { SequenceSettings } from './settings.ts';
import { usualRate } from './usual-rate.ts';
import { aftershocksOf, cornersAround, rowsIn, sharesDepth, zoneAround, zoneHolds } from './zone.ts';

/** A shock's zone is drawn again at these ages. In between it stands, so that its grid and fits do too. */
const REDRAWN_AT = [HOUR, 3 * HOUR, 6 * HOUR, 12 * HOUR, DAY, 2 * DAY, 4 * DAY, 7 * DAY];
/** A shock inside the zone adds to it only if it is this near the mainshock in size, or the zone would creep. */
const ZONE_MAKER_BELOW_MAINSHOCK = 1.2;

/** The quiet that ends a sequence lasts this long, and as long again for each magnitude unit above M6. */
const QUIET_DAYS = 28;
/** Near the usual rate is at most this many times the usual count, and a few earthquakes more. */
const QUIET = { factor: 2, events: 2 };
const QUIET_CHECKED_EVERY = 7 * DAY;
/** A swarm has no earthquake that stands this far above all others. */
const DOMINANT_BY = 0.8;

export interface Surroundings {
  catalog: Catalog;
  network: Network;
  settings: SequenceSettings;
}

interface ZoneMaker {
  shock: Earthquake;
  /** How many of REDRAWN_AT had passed when `corners` was drawn. */
  drawings: number;
  corners: Place[];
}

export class Unfolding {
  first: Earthquake;
  mainshock: Earthquake;
  shocks: Earthquake[];
  zone: Zone;
  endedAt?: number;
  readonly #around: Surroundings;
  #makers: ZoneMaker[] = [];
  #beganAsSwarm: boolean;
  #nextCheck: number;
  /** In the zone as it is now drawn. */
  #usualRate?: number;
  #nextDrawing = Number.POSITIVE_INFINITY;

  /** A swarm gives its first earthquake apart from its largest. */
  constructor(around: Surroundings, shock: Earthquake, swarmFirst?: Earthquake) {
    this.#around = around;
    this.first = swarmFirst ?? shock;
    this.mainshock = shock;
    this.shocks = [shock];
    this.#beganAsSwarm = swarmFirst !== undefined;
    this.#nextCheck = shock.time + QUIET_DAYS * DAY;
    this.#makers = [this.#makerOf(shock)];
    this.zone = this.#drawn();
  }

  /** Until this time, only a new shock changes it. */
  get nextChange(): number {
    return Math.min(this.#nextCheck, this.#nextDrawing);
  }

  isOpenAt(time: number): boolean {
    return (
      this.endedAt === undefined && time < this.mainshock.time + this.#around.settings.durationDays * DAY
    );
  }

  holds(event: Earthquake): boolean {
    return zoneHolds(this.zone, event) && sharesDepth(this.mainshock, event.depth);
  }

  meets(other: Unfolding): boolean {
    const [larger, smaller] =
      this.mainshock.magnitude < other.mainshock.magnitude ? [other, this] : [this, other];
    return areasOverlap(this.zone, other.zone) && sharesDepth(larger.mainshock, smaller.mainshock.depth);
  }

  /** Takes in a shock that it holds. True if its zone has changed. */
  add(shock: Earthquake): boolean {
    this.shocks.push(shock);
    if (shock.magnitude > this.mainshock.magnitude) this.mainshock = shock;
    // Any shock that would start a sequence keeps this one going, so that none is ever without a forecast.
    this.#nextCheck = Math.max(this.#nextCheck, shock.time + QUIET_DAYS * DAY);
    if (shock.magnitude < this.mainshock.magnitude - ZONE_MAKER_BELOW_MAINSHOCK) return false;
    this.#makers.push(this.#makerOf(shock));
    this.zone = this.#drawn();
    return true;
  }

  absorb(other: Unfolding): void {
    if (other.first.time < this.first.time)
      [this.first, this.#beganAsSwarm] = [other.first, other.#beganAsSwarm];
    this.shocks = [...this.shocks, ...other.shocks].sort((a, b) => a.time - b.time);
    this.mainshock = this.shocks.reduce((best, shock) => (shock.magnitude > best.magnitude ? shock : best));
    this.#makers.push(...other.#makers);
    this.#nextCheck = Math.max(this.#nextCheck, other.#nextCheck);
    this.zone = this.#drawn();
  }

  /** Draws the zone again if that is due. True if it may have changed. */
  redraw(time: number): boolean {
    if (time < this.#nextDrawing) return false;
    const { catalog, network } = this.#around;
    let changed = false;
    for (const maker of this.#makers) {
      const { shock } = maker;
      const drawings = countAtMost(REDRAWN_AT, time - shock.time);
      if (drawings === maker.drawings) continue;
      const later = aftershocksOf(shock, catalog, shock.time + REDRAWN_AT[drawings - 1], network.marginKm);
      const corners = later.length > 0 ? cornersAround(shock, later, network.marginKm) : maker.corners;
      changed ||= later.length > 0;
      Object.assign(maker, { drawings, corners });
    }
    this.#nextDrawing = this.#earliestDue();
    if (changed) this.zone = this.#drawn();
    return changed;
  }

  /** Ends it at the first check up to `recordedUntil` that finds it quiet, or too old to take in shocks. */
  endIfOver(time: number, recordedUntil: number): void {
    while (this.endedAt === undefined && this.#nextCheck <= time) {
      const check = this.#nextCheck;
      if (!this.isOpenAt(check) || (check <= recordedUntil && this.#isQuietBefore(check)))
        this.endedAt = check;
      this.#nextCheck += QUIET_CHECKED_EVERY;
    }
  }

  asSequence(): Sequence {
    const { first, shocks, mainshock, zone, endedAt } = this;
    const kind = this.#isSwarm() ? 'swarm' : 'aftershocks';
    return { kind, first, shocks, mainshock, zone, network: this.#around.network, endedAt };
  }

  #makerOf(shock: Earthquake): ZoneMaker {
    return { shock, drawings: 0, corners: cornersAround(shock, [], this.#around.network.marginKm) };
  }

  #earliestDue(): number {
    return Math.min(
      ...this.#makers.map(({ shock, drawings }) => shock.time + (REDRAWN_AT[drawings] ?? Infinity)),
    );
  }

  #drawn(): Zone {
    this.#nextDrawing = this.#earliestDue();
    this.#usualRate = undefined;
    return zoneAround(
      this.#makers.flatMap(({ corners }) => corners),
      this.mainshock.longitude,
    );
  }

  #magnitudesIn(after: number, until: number): number[] {
    const { catalog } = this.#around;
    return rowsIn(catalog, this.zone, after, until).map((row) => catalog.magnitude[row]);
  }

  #isQuietBefore(time: number): boolean {
    const days = QUIET_DAYS * Math.max(1, this.mainshock.magnitude - 5);
    if (time - days * DAY < this.mainshock.time) return false;
    const count = this.#magnitudesIn(time - days * DAY, time).length;
    if (count <= QUIET.events) return true;
    this.#usualRate ??= usualRate(this.#around.catalog, this.zone, this.first.time) ?? 0;
    return count <= QUIET.factor * this.#usualRate * days + QUIET.events;
  }

  #isSwarm(): boolean {
    const { magnitude, time } = this.mainshock;
    if (!this.#beganAsSwarm || magnitude >= this.#around.settings.triggerMagnitude) return false;
    const sizes = this.#magnitudesIn(this.first.time - 1, time + REDRAWN_AT[REDRAWN_AT.length - 1]);
    return sizes.filter((size) => size > magnitude - DOMINANT_BY).length > 1;
  }
}
