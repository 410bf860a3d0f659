// Part of `npm run learn`: learns the constants of the map of `etas-fault`, starting from those that it has.
import { writeFileSync } from 'node:fs';
import { rounded } from '../shared/math/statistics.ts';
import { MAP_CONSTANTS } from '../shared/models/etas-fault/map-constants.ts';
import { fitConstants, LEARNT_NAMES } from '../test/reference/maps/fit-constants.ts';
import { issuedMaps } from '../test/reference/maps/issued-maps.ts';

const maps = issuedMaps().flatMap(({ lessons }) => lessons);
const constants = fitConstants(maps, MAP_CONSTANTS, (_, value) =>
  console.log(`${maps.length} maps: ${value.toFixed(4)} nats an earthquake`),
);
const lines = LEARNT_NAMES.map((name) => `  ${name}: ${rounded(constants[name], 2)},\n`);
writeFileSync(
  new URL('../shared/models/etas-fault/map-learnt.ts', import.meta.url),
  `// Written by scripts/learn-map.ts.\nexport const LEARNT = {\n${lines.join('')}};\n`,
);
