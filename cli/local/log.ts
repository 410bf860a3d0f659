import { appendFileSync, renameSync, statSync } from 'node:fs';

const ROTATE_AT_BYTES = 10 * 2 ** 20;

export interface LogEntry {
  timestamp: string;
  /** A function's name, `stack`, or `notification` for what a deployed stack would send by email. */
  source: string;
  level: 'DEBUG' | 'INFO' | 'WARN' | 'ERROR';
  message: string;
  [field: string]: unknown;
}

export type Log = (
  source: string,
  level: LogEntry['level'],
  message: string,
  fields?: Record<string, unknown>,
) => void;

/** Writes JSON lines to a file, and keeps one older file beside it. */
export function openLog(file: string, listener?: (entry: LogEntry) => void): Log {
  let size = statSync(file, { throwIfNoEntry: false })?.size ?? 0;
  return (source, level, message, fields) => {
    const entry = { ...fields, timestamp: new Date().toISOString(), source, level, message };
    const line = `${JSON.stringify(entry)}\n`;
    try {
      if (size > ROTATE_AT_BYTES) {
        size = 0;
        renameSync(file, `${file}.1`);
      }
      appendFileSync(file, line);
      size += line.length;
    } catch {
      // A log that cannot be written must not stop a forecast; the listener still hears.
    }
    listener?.(entry);
  };
}

function parseObject(line: string): Record<string, unknown> | undefined {
  try {
    return line.startsWith('{') ? JSON.parse(line) : undefined;
  } catch {
    return undefined;
  }
}

/** One line of a handler's output: a structured log, a set of metrics or plain text. */
export function logHandlerLine(log: Log, source: string, line: string): void {
  const fields = parseObject(line);
  if (fields?._aws) log(source, 'DEBUG', 'metrics', fields);
  else if (fields?.level) log(source, fields.level as LogEntry['level'], String(fields.message), fields);
  else log(source, 'INFO', line);
}
