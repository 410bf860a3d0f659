import { describe, it } from 'vitest';
import { hasRealData, missingDataMessage } from './real-data.ts';

export function describeRealData(name: string, suite: () => void) {
  if (hasRealData) describe(name, suite);
  else it(name, ({ skip }) => skip(missingDataMessage));
}
