import { expect, it } from 'vitest';
import { settingsFirst } from '../../../cli/inbox/drop-file.ts';

it("uploads a region's settings before its data, which keeps its order", () => {
  const keys = ['r/b.csv', 'r/region.json', 'r/a.csv', 'r/request.json'];
  expect(keys.toSorted(settingsFirst)).toEqual(['r/region.json', 'r/request.json', 'r/b.csv', 'r/a.csv']);
});
