import { hasRealData, missingDataMessage } from './real-data.ts';

export function setup() {
  if (!hasRealData) console.warn(`Tests on real data are skipped (${missingDataMessage}).`);
}
