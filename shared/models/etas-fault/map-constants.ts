// The map's constants before any learning. Sizes and counts are natural logarithms, and shares are logits.
// A name that ends in ByScatter is the change for each unit of ln(the network's scatter over the usual one).
import { LEARNT } from './map-learnt.ts';

/** Those that shape a large shock's zone. */
export const ZONE_GUESS = {
  /** Its length over Wells and Coppersmith's at M6.5, and its change by magnitude, scatter and depth. */
  length: 0,
  lengthByMagnitude: 0,
  lengthByScatter: 0,
  lengthByDepth: 0,
  /** The breadth of the broadest zone over its length. */
  width: -0.7,
  /** The blur of its edges, over the scatter and over its length. */
  edgeByScatter: 0,
  edgeByLength: -3,
  /** Log odds: of a rupture that ran one way, of a vertical one, and of one that lies up a slab's dip. */
  oneSided: 0,
  vertical: 1,
  verticalByScatter: 0,
  upDip: 0,
  /** The weight of each clue to the strike. */
  grain: 1,
  trench: 1,
  mechanisms: 1,
  /** The fault map at hand was drawn after the earthquakes that could teach this weight, so it is not learnt. */
  faults: 2,
  mostForeshocks: 0,
  mostAftershocks: 2,
  /** A slip model or outline: the aftershocks that it counts as, the share that it takes, and its blur in km. */
  knownEvents: 0.7,
  known: 0.5,
  knownKm: 0.5,
  /** The share that falls in a round, far tail. */
  tail: -3,
  /** Within a zone, aftershocks lean towards active ground: the background map, and each kind of activity, to these powers. */
  background: 0.2,
  sameDepth: 0,
  anyDepth: 0,
};

/** Those that share the rate between the zones, the kernels on their aftershocks, and the other events. */
const KERNEL_GUESS = {
  /** The odds that a shock's rate moves to its aftershocks, at 30 of them and a day, and their powers. */
  own: 2,
  ownByCount: 0.8,
  ownByAge: 0,
  /** Of that share, how much the events that descend from it give up too: those of forecast size, and smaller ones. */
  kin: 0,
  smallKin: 0,
  /** An aftershock counts by its delay to this power, and by these decades a unit below and above the least magnitude. */
  delay: 1,
  delayByScatter: 0,
  small: 0.3,
  large: 0,
  /** A kernel's width over the distance to its neighbours and over the scatter, and its decay less 1. */
  bandwidth: -0.4,
  bandwidthByScatter: 0,
  ownScatter: -1,
  decay: 0.2,
};

export const FIRST_GUESS = { ...ZONE_GUESS, ...KERNEL_GUESS };

export type MapConstants = typeof FIRST_GUESS;

export const MAP_CONSTANTS: MapConstants = { ...FIRST_GUESS, ...LEARNT };
