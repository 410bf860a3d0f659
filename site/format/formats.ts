import type { Language } from '../wording/phrase.ts';
import { type NumberFormats, numberFormats } from './numbers.ts';
import { type TimeFormats, timeFormats } from './times.ts';

export type Formats = NumberFormats & TimeFormats;

// Intl's formatters are slow to make, so all pages share them.
const made = new Map<string, Formats>();

export function formatsFor(language: Language, timeZone: string): Formats {
  const key = `${language} ${timeZone}`;
  const formats = made.get(key) ?? { ...numberFormats(language), ...timeFormats(language, timeZone) };
  made.set(key, formats);
  return formats;
}

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
