import { kernelArea, omoriTail, productivity } from '../clustering/parameters.ts';
import { cellEast, cellNorth } from '../geo/grid.ts';
import { shareAtLeast } from '../magnitudes/gutenberg-richter.ts';
import { drawPoisson, drawUniform, type Random } from '../math/random.ts';
import { countAtMost, runningTotals } from '../math/statistics.ts';
import { directAftershocks, type Outset, omoriDelay } from './first-generation.ts';

/** Simulates the branching process in one window. The columns hold the latest catalog, by generation. */
export class Cascade {
  /** Days after the window's start. */
  readonly days: Float64Array;
  readonly east: Float64Array;
  readonly north: Float64Array;
  /** Above the least magnitude. */
  readonly excess: Float64Array;
  size = 0;
  /** How many of the events are background events, or direct aftershocks of known ones. */
  firstGeneration = 0;
  /** Whether an event was left out because the catalog was full. */
  isBounded = false;

  private readonly outset: Outset;
  private readonly cellTotals: Float64Array;
  private readonly parentTotals: Float64Array;
  private readonly knownTails: { start: Float64Array; end: Float64Array };
  private readonly windowTail: number;
  private readonly shareBelowLargest: number;

  constructor(outset: Outset, maxEvents: number) {
    const { fit, known, law, startDay, days } = outset;
    const column = (): Float64Array => new Float64Array(maxEvents);
    [this.days, this.east, this.north, this.excess] = [column(), column(), column(), column()];
    this.outset = outset;
    this.cellTotals = runningTotals(fit.backgroundShares);
    this.parentTotals = runningTotals(directAftershocks(outset, days));
    const tailsAt = (time: number): Float64Array =>
      known.day.map((day) => omoriTail(fit.parameters, time - day));
    this.knownTails = { start: tailsAt(startDay), end: tailsAt(startDay + days) };
    this.windowTail = omoriTail(fit.parameters, days);
    this.shareBelowLargest = 1 - shareAtLeast({ b: law.b, minMagnitude: law.minMagnitude }, law.maxMagnitude);
  }

  run(random: Random): void {
    this.size = 0;
    this.isBounded = false;
    this.addBackground(random);
    this.addAftershocksOfKnown(random);
    this.firstGeneration = this.size;
    for (let parent = 0; parent < this.size && !this.isBounded; parent++) this.addChildren(random, parent);
  }

  private addBackground(random: Random): void {
    const { fit, grid, days } = this.outset;
    const within = (centre: number): number => centre + (random() - 0.5) * grid.cellKm;
    for (let left = drawPoisson(random, fit.parameters.mu * days); left > 0 && !this.isBounded; left--) {
      const cell = drawRow(random, this.cellTotals);
      this.add(random, random() * days, within(cellEast(grid, cell)), within(cellNorth(grid, cell)));
    }
  }

  private addAftershocksOfKnown(random: Random): void {
    const { fit, known, law, startDay } = this.outset;
    for (let left = drawPoisson(random, this.parentTotals.at(-1) ?? 0); left > 0 && !this.isBounded; left--) {
      const row = drawRow(random, this.parentTotals);
      const tail = drawUniform(random, this.knownTails.end[row], this.knownTails.start[row]);
      const days = Math.max(0, known.day[row] - startDay + omoriDelay(fit.parameters, tail));
      const area = kernelArea(fit.parameters, known.magnitude[row] - law.minMagnitude);
      this.addAround(random, days, known.east[row], known.north[row], area);
    }
  }

  /** Draws a whole window's worth of children and drops the late ones, which spares a power for each parent. */
  private addChildren(random: Random, parent: number): void {
    const { parameters } = this.outset.fit;
    const count = drawPoisson(random, productivity(parameters, this.excess[parent]) * (1 - this.windowTail));
    if (count === 0) return;
    const area = kernelArea(parameters, this.excess[parent]);
    for (let left = count; left > 0 && !this.isBounded; left--) {
      const days = this.days[parent] + omoriDelay(parameters, drawUniform(random, this.windowTail, 1));
      if (days <= this.outset.days) this.addAround(random, days, this.east[parent], this.north[parent], area);
    }
  }

  /** A point of the unit disc gives the direction, and its squared radius is a uniform draw for the distance. */
  private addAround(random: Random, days: number, east: number, north: number, area: number): void {
    for (;;) {
      const x = 2 * random() - 1;
      const y = 2 * random() - 1;
      const uniform = x * x + y * y;
      if (uniform >= 1 || uniform === 0) continue;
      const squaredDistance = area * (Math.exp(Math.log(uniform) / (1 - this.outset.fit.parameters.q)) - 1);
      const scale = Math.sqrt(squaredDistance / uniform);
      this.add(random, days, east + x * scale, north + y * scale);
      return;
    }
  }

  private add(random: Random, days: number, east: number, north: number): void {
    this.isBounded = this.size === this.days.length;
    if (this.isBounded) return;
    this.days[this.size] = days;
    this.east[this.size] = east;
    this.north[this.size] = north;
    this.excess[this.size++] =
      -Math.log(1 - random() * this.shareBelowLargest) / (this.outset.law.b * Math.LN10);
  }
}

function drawRow(random: Random, totals: Float64Array): number {
  return Math.min(totals.length - 1, countAtMost(totals, random() * totals[totals.length - 1]));
}
