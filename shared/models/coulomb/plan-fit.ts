// Which of the learning period's earthquakes Aσ and ta are fitted on, and the values that stand in for a fit.

import { atLeastMagnitude, between, type Catalog } from '../../catalog/catalog.ts';
import { DAY, YEAR } from '../../math/time.ts';
import { recordStart } from '../../seismology/etas/record-start.ts';
import { defineTask, type Pending } from '../../tasks/task.ts';
import type { ModelNote } from '../model.ts';
import { fitConstitutive } from './fit.ts';
import { largest, type Setting, sourceTable, thinned } from './setting.ts';
import { coulombSettings } from './settings.ts';
import { affordableReach } from './sources.ts';
import type { Constitutive } from './state.ts';
import type { Scene } from './stress-steps.ts';

/** The values of CRS1, which Mancini et al. (2020) average from Toda et al. (2005). */
const GENERIC_A_SIGMA_MPA = 0.05;
const GENERIC_STRESSING_MPA_A_YEAR = 0.0018;

const SOURCE_MAGNITUDE = 4;
/** Where only larger events are recorded, the sources must still stand out from the targets. */
const SOURCES_ABOVE_TARGETS = 1;
const LEAST_SOURCES = 5;
const LEAST_TARGETS = 100;
const MOST_SOURCES = 400;
const MOST_TARGETS = 6000;
const MOST_CELLS_REACHED = 250_000;
/** Here the stress is about 100 Pa, a hundredth of the least Aσ. */
const LONGEST_REACH = 0.38;

interface Planned {
  constitutive: Pending<Constitutive>;
  notes: ModelNote[];
}

/** Aσ and ta: the region's own if it sets them, else fitted if `scene` is given and the past allows, else generic. */
export function planConstitutive(setting: Setting, scene: Pending<Scene> | undefined): Planned {
  const { situation, volume, learning, frame, background, depthShares } = setting;
  const { aSigmaMpa, taYears, blindMinutes } = coulombSettings.of(situation.region);
  const fixed = {
    aSigma: aSigmaMpa ?? GENERIC_A_SIGMA_MPA,
    ta: (taYears ?? GENERIC_A_SIGMA_MPA / GENERIC_STRESSING_MPA_A_YEAR) * YEAR,
  };
  if (scene === undefined || (aSigmaMpa !== undefined && taYears !== undefined))
    return { constitutive: fixed, notes: [] };

  const least = Math.max(SOURCE_MAGNITUDE, situation.magnitudes.min + SOURCES_ABOVE_TARGETS);
  const shocks = largest(atLeastMagnitude(sinceRecorded(learning), least), MOST_SOURCES);
  const explained = between(learning, shocks.time[0] ?? Number.POSITIVE_INFINITY, situation.learningEnd);
  if (shocks.time.length < LEAST_SOURCES || explained.time.length < LEAST_TARGETS) {
    return { constitutive: fixed, notes: [{ code: 'crs-not-fitted' }] };
  }
  const targets = thinned(explained, MOST_TARGETS);
  const constitutive = fitTask({
    scene,
    sources: {
      table: sourceTable(shocks, situation.known.mechanisms, frame),
      ruptures: [],
      reach: affordableReach(volume, shocks.magnitude, MOST_CELLS_REACHED, LONGEST_REACH),
    },
    background,
    depthShares,
    targets: { time: targets.time, cell: targets.cell, weight: explained.time.length / targets.time.length },
    to: situation.learningEnd,
    blindMinutes,
    aSigmas: aSigmaMpa === undefined ? A_SIGMAS_MPA : [aSigmaMpa],
    taYears: taYears === undefined ? TA_YEARS : [taYears],
  });
  return { constitutive, notes: [] };
}

/** Leaves out a sparse start: shocks whose aftershocks went unrecorded would seem to have had none. */
function sinceRecorded(events: Catalog): Catalog {
  const start = recordStart(events.time.map((time) => time / DAY)) ?? 0;
  return between(events, start * DAY - 1, Number.POSITIVE_INFINITY);
}

/** The ranges of Mancini et al. (2020). */
const A_SIGMAS_MPA = [0.01, 0.015, 0.02, 0.03, 0.05, 0.07, 0.1];
const TA_YEARS = [1, 3, 10, 20, 40, 75, 150, 300];

const fitTask = defineTask('coulomb.fit', fitConstitutive);
