// The past shocks whose rupture is at hand. The outlines are UCERF3's sections, which were drawn after these
// earthquakes and fit them about as well as a first outline does.
import { readFileSync } from 'node:fs';
import type { Earthquake } from '../../../shared/catalog/catalog.ts';
import type { Observations } from '../../../shared/catalog/observations.ts';
import type { Fault } from '../../../shared/catalog/ruptures.ts';
import { readBatch } from '../../../shared/io/formats/read-batch.ts';
import { localFrame } from '../../../shared/math/geometry/coordinates.ts';
import { cornersOf } from '../../../shared/math/geometry/rectangle.ts';
import { faultPanels } from '../../../shared/seismology/elastic/outline-panels.ts';
import { dataPath } from '../../support/real-data.ts';

const SLIP_MODELS: Record<string, string> = {
  'southern-california 1992-06-28T11:57': 'southern-california/landers-slip.fsp',
  'southern-california 2004-09-28T17:15': 'formats/slip/s2004PARKFI01DREG.fsp',
  'new-zealand 2010-09-03T16:35': 'formats/slip/darfield2010_Beavan_3366146.fsp',
};
const SECTIONS: Record<string, string> = {
  'southern-california 1987-11-24T01:54': 'Elmore Ranch',
  'southern-california 1987-11-24T13:15': 'Superstition Hills',
  'southern-california 1994-01-17T12:30': 'Northridge',
  'southern-california 1999-10-16T09:46': 'Hector Mine',
};

const read = (file: string) => readBatch(readFileSync(dataPath(file)), file, {});

/** As if it had been known at once. */
export function ruptureOf(id: string, shock: Earthquake): Partial<Observations> | undefined {
  const attached = { event: {}, eventId: shock.id, file: id, availableAt: shock.time };
  if (id in SLIP_MODELS) return { slipModels: [{ ...read(SLIP_MODELS[id]).slipModels[0], ...attached }] };
  if (!(id in SECTIONS)) return undefined;
  const fault = read('southern-california/ucerf3-faults.xml').faults.find(
    ({ name }) => name === SECTIONS[id],
  );
  if (fault === undefined) throw new Error(`UCERF3 has no section named ${SECTIONS[id]}`);
  return { outlines: [{ ...attached, surfaces: surfacesOf(fault, shock) }] };
}

function surfacesOf(fault: Fault, shock: Earthquake) {
  const frame = localFrame(shock);
  return faultPanels(fault, frame).map((panel) =>
    cornersOf(panel).map(({ east, north, depth }) => ({
      latitude: frame.latitude(north),
      longitude: frame.longitude(east),
      depth,
    })),
  );
}
