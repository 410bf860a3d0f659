import { atLeastMagnitude } from '../../shared/catalog/catalog.ts';
import { DAY } from '../../shared/math/time.ts';
import { presets } from '../../shared/region/presets.ts';
import { parseRegion } from '../../shared/region/region.ts';
import { loadObservations } from './load-observations.ts';

/**
 * The inputs of Mancini et al. (2020), as far as they are at hand, with their timing. Without Global CMT's mechanisms the two
 * mainshocks have the network's first-motion ones.
 */
export function ridgecrestExperiment({ globalCmt = true } = {}) {
  const observations = loadObservations(
    [
      'ridgecrest/scsn-1981-2018.csv.gz',
      'ridgecrest/as-it-stood/2019-08-05.catalog.gz',
      'ridgecrest/mechanisms-1981-2019.csv.gz',
      ...(globalCmt ? ['ridgecrest/mainshock-mechanisms.csv'] : []),
      'ridgecrest/m71-usgs-slip.fsp',
      'ridgecrest/shakemap-ruptures.json',
      'southern-california/ucerf3-faults.xml',
    ],
    { paperTiming: true },
  );
  const [foreshock, mainshock] = atLeastMagnitude(observations.catalog, 6).time.slice(-2);
  return { observations, foreshock, mainshock, end: foreshock + 31 * DAY };
}

export function ridgecrestRegion(coulomb: object = {}) {
  const preset = presets.get('ridgecrest');
  const forecast = { ...preset?.forecast, coulomb: { ...preset?.forecast?.coulomb, ...coulomb } };
  return parseRegion({ ...preset, forecast });
}
