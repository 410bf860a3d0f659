import { mkdtempDisposableSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { median } from '../../shared/math/statistics.ts';
import { situationAt } from '../../shared/models/situation.ts';
import { parseRegion } from '../../shared/pipeline/region/region.ts';
import { planTable } from '../../shared/products/forecast/table.ts';
import { evaluate } from '../../shared/tasks/evaluate.ts';
import { loadObservations } from '../support/load-observations.ts';
import { dataPath } from '../support/real-data.ts';
import { SEQUENCE_CASES } from '../support/sequence-cases.ts';
import { type Benchmark, timed } from './measure.ts';
import { timedCommand } from './timed-command.ts';

export const benchmarks: Benchmark[] = [
  {
    name: 'The world a day after Tohoku, every sequence and product',
    needsRealData: true,
    async run() {
      using out = mkdtempDisposableSync(join(tmpdir(), 'aftercast-bench-'));
      const options = ['--region', 'world', '--at', '2011-03-12T06:00Z', '--out', out.path];
      const { seconds, megabytes } = await timedCommand([
        'run',
        dataPath('world/comcat-m4.5.csv.gz'),
        ...options,
      ]);
      return [
        { name: 'time', value: seconds, unit: 's', atMost: 180 },
        { name: 'memory', value: megabytes, unit: 'MB', atMost: 2000 },
      ];
    },
  },
  {
    name: "Reasenberg-Jones's table for a box in a subduction zone",
    needsRealData: true,
    async run() {
      const region = parseRegion({ id: 'maule', ...SEQUENCE_CASES.maule.region });
      const situation = situationAt(
        region,
        loadObservations(SEQUENCE_CASES.maule.files),
        Date.parse(SEQUENCE_CASES.maule.at),
      );
      const table = () => timed(() => evaluate(planTable(situation, { models: [] })));
      const times = [];
      for (let call = 0; call < 15; call++) times.push(1000 * (await table()).seconds);
      return [
        { name: 'the first call', value: times[0], unit: 'ms' },
        { name: 'the median of 15', value: median(times), unit: 'ms', atMost: 50 },
      ];
    },
  },
];
