import { expect, it } from 'vitest';
import { MAP_CONSTANTS } from '../../../../shared/models/etas-fault/map-constants.ts';
import { ownShare } from '../../../../shared/models/etas-fault/own-aftershocks.ts';

it("keeps a shock's rate in its zone until an aftershock is probably its own, and never gives up all", () => {
  expect(ownShare(0, 1, MAP_CONSTANTS)).toBe(0);
  expect(ownShare(0.001, 300, MAP_CONSTANTS)).toBeLessThan(0.005);
  expect(ownShare(300, 1, MAP_CONSTANTS)).toBeGreaterThan(0.8);
  expect(ownShare(10_000, 300, MAP_CONSTANTS)).toBeLessThan(0.999);
});
