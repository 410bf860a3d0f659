import { mean } from './statistics.ts';

export interface LineFit {
  slope: number;
  intercept: number;
  /** The standard error of the slope, for independent residuals. */
  slopeError: number;
  /** The sum of the squared residuals. */
  squares: number;
}

/** Ordinary least squares. Every figure is NaN when all x are equal. */
export function fitLine(x: ArrayLike<number>, y: ArrayLike<number>): LineFit {
  const [meanX, meanY] = [mean(x), mean(y)];
  let [xx, xy, yy] = [0, 0, 0];
  for (let i = 0; i < x.length; i++) {
    xx += (x[i] - meanX) ** 2;
    xy += (x[i] - meanX) * (y[i] - meanY);
    yy += (y[i] - meanY) ** 2;
  }
  const slope = xy / xx;
  const squares = Math.max(0, yy - slope * xy);
  return {
    slope,
    intercept: meanY - slope * meanX,
    slopeError: Math.sqrt(squares / (x.length - 2) / xx),
    squares,
  };
}
