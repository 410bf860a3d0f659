/** Aborts at Ctrl-C or a request to end. The listeners stay, since the launcher makes one Ctrl-C arrive twice. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => controller.abort());
  return controller.signal;
}
