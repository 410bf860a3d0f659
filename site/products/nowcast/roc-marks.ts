import type { AxisOptions, Mark } from '../../charts/marks.ts';

/** A ROC curve is published as hit rates at evenly spaced false-alarm rates. */
export function falseAlarmRates(curve: number[]): number[] {
  return curve.map((_, step) => step / (curve.length - 1));
}

export function unitAxis(label: string): AxisOptions {
  return { label, domain: [0, 1] };
}

export function diagonal(label: string): Mark {
  return { type: 'line', x: [0, 1], y: [0, 1], tone: 'grey', dashed: true, thin: true, label };
}
