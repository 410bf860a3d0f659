import { existsSync } from 'node:fs';
import { resolve } from 'node:path';

const dataFolder = resolve(
  process.env.AFTERCAST_DATA ?? resolve(import.meta.dirname, '../../../shared/data'),
);

export const hasRealData = existsSync(dataFolder);
export const missingDataMessage = `no real data in ${dataFolder}: set AFTERCAST_DATA`;

export function dataPath(relative: string) {
  return resolve(dataFolder, relative);
}

/** The network's years from 1981 to 2009, and their mechanisms. */
export const SOUTHERN_CALIFORNIA = [
  ...Array.from({ length: 29 }, (_, i) => `${1981 + i}.catalog.gz`),
  'mechanisms-m2.5.hash.gz',
].map((file) => `southern-california/${file}`);
