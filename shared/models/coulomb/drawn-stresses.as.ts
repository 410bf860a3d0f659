// Two draws of each cell at once, in the layout of drawn-stresses.ts.
import { add, at, each, madd, mul, sub } from '../../seismology/elastic/lanes.as';

export function heapStart(): usize {
  return (__heap_base + 15) & ~15;
}

/** Its two lanes add up to the Coulomb stress. */
function halves(weights: usize, tensor: usize): v128 {
  const first = mul(at(weights, 0), at(tensor, 0));
  return madd(madd(first, at(weights, 1), at(tensor, 1)), at(weights, 2), at(tensor, 2));
}

function clipped(stress: v128, most: f64): v128 {
  return f64x2.pmax(f64x2.pmin(stress, each(most)), each(-most));
}

export function drawPair(
  stencils: usize,
  cellCount: usize,
  draws: usize,
  maxStress: f64,
  tensorsA: usize,
  weightsA: usize,
  stressesA: usize,
  shareA: f64,
  tensorsB: usize,
  weightsB: usize,
  stressesB: usize,
  shareB: f64,
): void {
  for (let cell: usize = 0; cell < cellCount; cell++) {
    let stress = each(0);
    let least = each(maxStress);
    let most = each(-maxStress);
    for (let k: usize = 0; k < 7; k++) {
      const tensor = 48 * load<usize>(stencils + 4 * (7 * cell + k));
      const a = inline.always(halves(weightsA + 48 * draws * cell, tensorsA + tensor));
      const b = inline.always(halves(weightsB + 48 * draws * cell, tensorsB + tensor));
      stress = add(v128.shuffle<f64>(a, b, 0, 2), v128.shuffle<f64>(a, b, 1, 3));
      least = f64x2.pmin(least, stress);
      most = f64x2.pmax(most, stress);
    }
    least = clipped(least, maxStress);
    const inRange = madd(least, f64x2(shareA, shareB), sub(clipped(most, maxStress), least));
    const drawn = mul(each(0.5), add(clipped(stress, maxStress), inRange));
    store<f64>(stressesA + 8 * draws * cell, f64x2.extract_lane(drawn, 0));
    store<f64>(stressesB + 8 * draws * cell, f64x2.extract_lane(drawn, 1));
  }
}
