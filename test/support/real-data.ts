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
