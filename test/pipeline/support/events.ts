import { seededRandom } from '../../../shared/math/random.ts';
import { DAY, isoTime } from '../../../shared/math/time.ts';

export const BOUNDS = { west: 69, east: 70, south: -50, north: -49 };

/** Earthquakes number `from` up to `to`, one a day. A later revision changes the size of every fifth. */
export function eventsCsv(from: number, to: number, revision = 0) {
  const rows = Array.from({ length: to - from }, (_, offset) => {
    const number = from + offset;
    const random = seededRandom('event', number);
    const place = [-49.9 + 0.8 * random(), 69.1 + 0.8 * random(), 5 + 5 * random()].map((value) =>
      value.toFixed(3),
    );
    const magnitude = 2 + 2.5 * random() + (number % 5 === 0 ? 0.1 * revision : 0);
    return [
      isoTime(Date.UTC(2020, 0, 1) + number * DAY),
      ...place,
      magnitude.toFixed(2),
      `ev${number}`,
    ].join();
  });
  return `time,latitude,longitude,depth,mag,id\n${rows.join('\n')}\n`;
}
