import { expect, it } from 'vitest';
import { dropEffect } from '../../../../functions/inbox/drop-effect.ts';
import { catalogOf } from '../../../../shared/catalog/catalog.ts';
import { emptyBatch } from '../../../../shared/io/batch.ts';
import { parseRegion } from '../../../../shared/pipeline/region/region.ts';
import { background, box, quake } from '../../../support/scripted-catalog.ts';

it("tells a drop's effect from the days around it, by id, by alias and by likeness", async () => {
  const [moved, renamed, twin] = [
    quake('us7000abcd', 0, 4),
    quake('ci12345678', 1.2, 3, 50),
    quake('own', 1.4, 5, 90),
  ];
  const events = catalogOf([...background, moved, renamed, twin]);
  const aliases = { alias: ['nc87654321'], row: Uint32Array.of(events.id.indexOf(renamed.id)) };
  const dropped = catalogOf([
    quake(moved.id, 1, 4),
    quake('nc87654321', 1.25, 3, 50),
    quake('other', 1.4, 5, 90),
    quake('new', 1.3, 3),
  ]);
  const batches = { old: { ...emptyBatch(), events, aliases }, fresh: { ...emptyBatch(), events: dropped } };
  const [old, fresh] = Object.entries(batches).map(
    (
      [
        file,
        {
          events: { time },
        },
      ],
      droppedAt,
    ) => ({
      file,
      accepted: { droppedAt, contents: { batch: file, span: [time[0], time.at(-1)] } },
    }),
  );
  const { input } = parseRegion({ id: 'seam', bounds: box(-500, 500, -500, 500) });
  // The two that came under another id count as removed and added.
  expect(
    await dropEffect({ load: async (key) => batches[key], input, order: [] }, [old], undefined, fresh),
  ).toEqual({
    added: 3,
    changed: 1,
    removed: 2,
  });
});
