/** Prints a command's result: one JSON document under `--json`, else its text. */
export function printResult<Result>(
  options: { json?: boolean },
  result: Result,
  asText: (result: Result) => string,
): void {
  process.stdout.write(`${options.json ? JSON.stringify(result, null, 2) : asText(result)}\n`);
}

/** Progress and warnings go to standard error, which keeps standard output fit for a pipe. */
export function note(message: string): void {
  process.stderr.write(`${message}\n`);
}
