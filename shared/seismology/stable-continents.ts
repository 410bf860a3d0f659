// The old, cold interiors of the continents, where shaking carries much further than in active crust.
// The outlines are rough, to a few degrees, and model-drawn. A region's settings can overrule them.
import { areaContains, boundsAround } from '../math/geometry/bounds.ts';
import type { Place } from '../math/geometry/coordinates.ts';
import type { Polygon } from '../math/geometry/polygon.ts';

// biome-ignore format: one outline a line
const OUTLINES: Record<string, Polygon> = {
  'North America east of the Rockies, with Greenland': [[-97, 23], [-103, 30], [-104.5, 41], [-112, 49], [-123, 60], [-125, 70], [-90, 82], [-20, 82], [-25, 69], [-42, 58], [-50, 43], [-74, 33], [-79, 24]],
  'South America east of the Andes': [[-60, 7], [-69, 3], [-71, -7], [-62, -16], [-62, -35], [-67, -45], [-64, -51], [-34, -10], [-34, -3]],
  'Africa west of the rifts': [[-17, 27], [0, 31], [30, 29], [33, 15], [27, 3], [25, -12], [22, -19], [32, -24], [33, -30], [19, -36], [8, -2], [-18, 8]],
  'Northern Europe and Siberia': [[-11, 51], [-3, 45], [3, 45.5], [5, 52], [23, 50], [32, 47], [50, 47], [62, 44], [78, 50], [87, 55], [102, 56], [125, 59], [125, 70], [70, 76], [15, 71], [-5, 60]],
  'Peninsular India': [[68, 23], [73, 28], [80, 27], [88, 24], [82, 6], [76, 6]],
  Australia: [[112, -20], [125, -13], [143, -11], [155, -25], [149, -45], [113, -36]],
};

export function isStableContinent({ latitude, longitude }: Place): boolean {
  return Object.values(OUTLINES).some((polygon) => {
    const bounds = boundsAround(
      polygon.map(([, north]) => north),
      polygon.map(([east]) => east),
    );
    return areaContains({ bounds, polygon }, latitude, longitude);
  });
}
