export interface Figure {
  name: string;
  value: number;
  unit: string;
  atMost?: number;
  atLeast?: number;
  baseline?: string;
}

/** One `*.bench.ts` file exports a list of these as `benchmarks`. Each runs in a process of its own. */
export interface Benchmark {
  name: string;
  needsRealData?: boolean;
  run(): Figure[] | Promise<Figure[]>;
}

export async function timed<Result>(work: () => Result | Promise<Result>) {
  const start = performance.now();
  const cpuBefore = process.cpuUsage();
  const result = await work();
  const { user, system } = process.cpuUsage(cpuBefore);
  return { result, seconds: (performance.now() - start) / 1000, cpuSeconds: (user + system) / 1e6 };
}

export function peakMegabytes() {
  return process.resourceUsage().maxRSS / 1024;
}
