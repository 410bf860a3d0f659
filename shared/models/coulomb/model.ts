// Coulomb rate-and-state forecasts: Mancini, Segou, Werner and Parsons (2020), BSSA 110, 1736-1751.

import { clamp } from '../../math/statistics.ts';
import { classicB } from '../../seismology/magnitudes/b-value.ts';
import type { Deferred } from '../../tasks/task.ts';
import { magnitudeSharesOf } from '../layout.ts';
import learntWeights from '../learnt-weights.json' with { type: 'json' };
import type {
  ClosedWindow,
  Forecast,
  ForecastModel,
  ForecastRequest,
  ModelNote,
  Situation,
} from '../model.ts';
import { sourceDoubtKm } from './doubt.ts';
import { planField } from './field.ts';
import { planFigures } from './figures/plan-figures.ts';
import type { LargeShock } from './large-shocks.ts';
import { planConstitutive } from './plan-fit.ts';
import { checkpointRows, largeShocksOf, sourcesOf } from './plan-sources.ts';
import { hasRegionalStress, planReceivers } from './receivers.ts';
import { type Setting, settingOf } from './setting.ts';
import { coulombSettings } from './settings.ts';
import { type Sources, sourceRows } from './sources.ts';
import { checkpointTask } from './state.ts';
import { VARIANTS, type Variant } from './variants.ts';
import { windowTask } from './window-forecast.ts';

/** The rate is a multiple of the background's, which needs a past. */
const LEAST_LEARNING_EVENTS = 20;
const LEAST_EVENTS_FOR_B = 200;
/** Stress varies within a few km of a rupture. */
const COARSE_CELL_KM = 5;
const LARGEST_CELL_KM = 20;
/** Trimming that keeps less of a slip model's moment is worth a note. */
const NOTED_KEPT_SHARE = 0.9;

export const coulombModels: ForecastModel<typeof coulombSettings>[] = VARIANTS.map((variant) => ({
  id: variant.id,
  family: 'crs',
  settings: coulombSettings,
  priorWeights: learntWeights.crs,
  missingInputs: (situation) => missingInputs(situation, variant),
  forecast: (request) => planForecast(request, variant),
  extras: (request, closed) =>
    isOutranked(variant, request, closed) ? undefined : planFigures(settingOf(request), variant, closed),
}));

/** A replay may run several of the models. The page shows the figures of the richest. */
function isOutranked(variant: Variant, situation: Situation, closed: ClosedWindow[]): boolean {
  const replayed = Object.keys(closed.at(-1)?.forecasts ?? {});
  return VARIANTS.slice(VARIANTS.indexOf(variant) + 1).some(
    (richer) => replayed.includes(richer.id) && missingInputs(situation, richer).length === 0,
  );
}

/**
 * Only what a model cannot start without. A slip model or an aftershock's mechanism may come at any time,
 * so the lack of one is a note on the forecast.
 */
function missingInputs(situation: Situation, variant: Variant): string[] {
  if (situation.grid.cellKm > LARGEST_CELL_KM) return ['crs-fine-grid'];
  const setting = settingOf(situation);
  if (setting.volume.layerKm > LARGEST_CELL_KM) return ['crs-fine-grid'];
  const { slipModels, outlines } = situation.known;
  const hasPast = setting.pastPlanes.cells.length > 0;
  const hasMechanisms = hasPast || setting.newPlanes.cells.length > 0;
  const hasStructure =
    hasMechanisms || setting.samples.length + setting.faults.length + slipModels.length + outlines.length > 0;
  return [
    setting.learning.time.length < LEAST_LEARNING_EVENTS && 'crs-past-earthquakes',
    variant.mapped && !hasStructure && 'crs-faults',
    variant.pastMechanisms && !hasMechanisms && 'crs-mechanisms',
  ].filter((code) => code !== false);
}

function planForecast(request: ForecastRequest, variant: Variant): Deferred<Forecast> {
  const setting = settingOf(request);
  const { volume, newPlanes, background, depthShares } = setting;
  const {
    friction,
    maxStressMpa,
    draws,
    receiverDoubtDegrees,
    receivers: override,
  } = coulombSettings.of(request.region);
  const { shocks, unknown } = largeShocksOf(setting, variant);
  const sources = sourcesOf(setting, variant, shocks);
  const receivers = planReceivers(setting, variant, shocks);
  const scene = {
    volume,
    friction,
    maxStress: maxStressMpa,
    draws,
    receiverDoubt: variant.mapped ? receiverDoubtDegrees : 0,
    planes: receivers.during,
  };

  const fit = planConstitutive(setting, variant.fitted ? { ...scene, planes: receivers.before } : undefined);
  const { constitutive } = fit;

  const cut = checkpointRows(volume, sources);
  const { table, reach } = sources;
  const ruptures = sources.ruptures.map(({ row, versions }) => ({
    row,
    versions: versions.map(({ patches }) => ({ patches, field: planField(volume, patches) })),
  }));
  const earlier = { table: sourceRows(table, 0, cut), ruptures, reach };
  const revises = variant.newMechanisms && override === undefined && newPlanes.cells.length > 0;
  const b = bValueOf(setting);
  return windowTask({
    about: {
      model: variant.id,
      window: request.window,
      grid: request.grid,
      magnitudes: request.magnitudes,
      magnitudeShares: magnitudeSharesOf(request.magnitudes, b),
      parameters: { friction, b, stressSources: table.time.length },
      notes: [
        ...unknown.slice(0, 1).map((magnitude) => ({ code: 'crs-no-mechanism', values: { magnitude } })),
        ...fit.notes,
        ...notesOn(setting, variant, shocks, sources),
      ],
    },
    scene,
    constitutive,
    background,
    depthShares,
    shockTime: request.sequence?.shocks.at(-1)?.time,
    // The blind time belongs to the fit. A model that has none counts from the shock, as in the paper.
    blindMinutes: coulombSettings.of(request.region).blindMinutes ?? (variant.fitted ? undefined : 0),
    sourceDoubtKm: coulombSettings.of(request.region).sourceDoubtKm ?? sourceDoubtKm(shocks[0]),
    checkpoint: cut > 0 ? checkpointTask({ scene, sources: earlier, constitutive }) : undefined,
    latest: { table: sourceRows(table, cut), ruptures: [], reach },
    revised: revises ? { planes: newPlanes, sources } : undefined,
  });
}

function bValueOf({ learning, situation }: Setting): number {
  const estimate = classicB(learning.magnitude, situation.magnitudes.min + situation.magnitudes.step);
  return estimate && estimate.n >= LEAST_EVENTS_FOR_B ? clamp(estimate.b, 0.6, 1.5) : 1;
}

function notesOn(
  setting: Setting,
  variant: Variant,
  [largest]: LargeShock[],
  { reach }: Sources,
): ModelNote[] {
  const cellKm = Math.max(setting.volume.grid.cellKm, setting.volume.layerKm);
  const notes: (ModelNote | false)[] = [
    largest !== undefined && noteOnSource(largest),
    variant.mapped && setting.faults.length === 0 && { code: 'crs-no-faults' },
    variant.mapped && !hasRegionalStress(setting) && { code: 'crs-no-regional-stress' },
    variant.newMechanisms && setting.newPlanes.cells.length === 0 && { code: 'crs-no-new-mechanisms' },
    cellKm > COARSE_CELL_KM && { code: 'crs-coarse-grid', values: { cellKm } },
    reach < 1 && { code: 'crs-short-reach', values: { percent: Math.round(100 * reach) } },
  ];
  return notes.filter((note) => note !== false);
}

function noteOnSource({ event, basis, keptShare = 1 }: LargeShock): ModelNote | false {
  const { magnitude } = event;
  if (basis === 'mechanism') return { code: 'crs-rupture-assumed', values: { magnitude } };
  if (basis === 'outline') return { code: 'crs-no-slip-model', values: { magnitude } };
  const percent = Math.round(100 * keptShare);
  return keptShare < NOTED_KEPT_SHARE && { code: 'crs-slip-trimmed', values: { magnitude, percent } };
}
