import type { DroppedBatch, SkippedRow } from '../shared/catalog/batch.ts';
import type { Catalog } from '../shared/catalog/catalog.ts';
import type { MergeWarning } from '../shared/catalog/merge.ts';
import { isoTime } from '../shared/math/time.ts';

const CAUSES_SHOWN = 8;

interface FileCounts {
  file: string;
  format: string;
  events: number;
  mechanisms: number;
  ruptures: number;
  faults: number;
  skipped: number;
}

export interface CatalogReport {
  events: number;
  first: string | null;
  last: string | null;
  minMagnitude: number | null;
  maxMagnitude: number | null;
  mechanisms: number;
  files: FileCounts[];
  warnings: MergeWarning[];
  skipped: (SkippedRow & { file: string })[];
}

export function catalogReport(
  catalog: Catalog,
  { drops, mechanisms, warnings }: { drops: DroppedBatch[]; mechanisms: number; warnings: MergeWarning[] },
): CatalogReport {
  const events = catalog.id.length;
  const magnitudes = catalog.magnitude.filter((magnitude) => !Number.isNaN(magnitude));
  return {
    events,
    first: events > 0 ? isoTime(catalog.time[0]) : null,
    last: events > 0 ? isoTime(catalog.time[events - 1]) : null,
    minMagnitude: magnitudes.length > 0 ? magnitudes.reduce((a, b) => Math.min(a, b)) : null,
    maxMagnitude: magnitudes.length > 0 ? magnitudes.reduce((a, b) => Math.max(a, b)) : null,
    mechanisms,
    files: drops.map(({ file, batch }) => ({
      file,
      format: batch.format,
      events: batch.events.id.length,
      mechanisms: batch.mechanisms.id.length,
      ruptures: batch.slipModels.length + batch.outlines.length,
      faults: batch.faults.length,
      skipped: batch.skipped.length,
    })),
    warnings,
    skipped: drops.flatMap(({ file, batch }) => batch.skipped.map((row) => ({ file, ...row }))),
  };
}

function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;
}

export function reportAsText(report: CatalogReport): string {
  const { events, first, last, minMagnitude, maxMagnitude } = report;
  const files = report.files.map(({ file, format, ...counts }) => {
    const parts = {
      earthquake: counts.events,
      mechanism: counts.mechanisms,
      rupture: counts.ruptures,
      fault: counts.faults,
      'skipped row': counts.skipped,
    };
    const held = Object.entries(parts).flatMap(([noun, count]) => (count > 0 ? [counted(count, noun)] : []));
    return `${file} (${format}): ${held.join(', ') || 'no earthquakes'}`;
  });
  const sizes = [minMagnitude, maxMagnitude].map(
    (magnitude) => `M${magnitude === null ? '?' : Number(magnitude.toFixed(2))}`,
  );
  const span = events > 0 ? `, ${sizes.join(' to ')}, from ${first} to ${last}` : '';
  return [...files, `${counted(events, 'earthquake')}${span}`].join('\n');
}

/** Every warning, and each file's skipped rows by kind of cause, with the first line of each kind. */
export function problemsAsLines({ skipped, warnings }: CatalogReport): string[] {
  const kinds = new Map<string, Map<string, SkippedRow & { count: number }>>();
  for (const { file, line, cause } of skipped) {
    const ofFile = kinds.get(file) ?? new Map<string, SkippedRow & { count: number }>();
    const kind = cause.replace(/".*"|-?\d[\d.]*/g, '');
    const seen = ofFile.get(kind) ?? { line, cause, count: 0 };
    seen.count++;
    kinds.set(file, ofFile.set(kind, seen));
  }
  const skips = [...kinds].flatMap(([file, ofFile]) => {
    const lines = [...ofFile.values()].map(
      ({ line, cause, count }) =>
        `${file}, line ${line}: skipped: ${cause}${count > 1 ? `, and ${counted(count - 1, 'more row')} like it` : ''}`,
    );
    return lines.length > CAUSES_SHOWN
      ? [...lines.slice(0, CAUSES_SHOWN), `${file}: --json lists the other skipped rows`]
      : lines;
  });
  return [...warnings.map(({ file, message }) => `${file}: ${message}`), ...skips];
}
