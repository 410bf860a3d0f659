// npm run bench [-- WORD]: runs the benchmarks whose file or name holds WORD and prints a Markdown table.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { globSync } from 'node:fs';
import { join } from 'node:path';
import { hasRealData, missingDataMessage } from '../support/real-data.ts';
import type { Benchmark, Figure } from './measure.ts';

async function load(file: string): Promise<Benchmark[]> {
  return (await import(join(import.meta.dirname, file))).benchmarks;
}

function row(benchmark: string, { name, value, unit, atMost, atLeast, baseline }: Figure) {
  const exact = (figure: number) => `${figure.toLocaleString('en-US')} ${unit}`.trim();
  const target = [
    atMost !== undefined && `≤ ${exact(atMost)}`,
    atLeast !== undefined && `≥ ${exact(atLeast)}`,
  ];
  // Written so that a figure which could not be measured, and is NaN, misses too.
  const missed = !(value <= (atMost ?? Infinity) && value >= (atLeast ?? -Infinity));
  const measured = `${exact(Number(value.toPrecision(3)))}${missed ? ' (missed)' : ''}`;
  return `| ${benchmark} | ${name} | ${measured} | ${target.filter(Boolean).join(', ')} | ${baseline ?? ''} |`;
}

async function runAll(word: string) {
  console.log('| benchmark | figure | measured | target | baseline |\n|---|---|---|---|---|');
  for (const file of globSync('*.bench.ts', { cwd: import.meta.dirname }).sort()) {
    for (const [index, { name, needsRealData }] of (await load(file)).entries()) {
      if (!`${file} ${name}`.includes(word)) continue;
      if (needsRealData && !hasRealData) {
        console.log(`| ${name} | skipped: ${missingDataMessage} | | | |`);
        continue;
      }
      const [status] = await once(fork(import.meta.filename, [file, String(index)]), 'exit');
      if (status !== 0) process.exitCode = 1;
    }
  }
}

async function runOne(file: string, index: number) {
  const benchmark = (await load(file))[index];
  for (const figure of await benchmark.run()) console.log(row(benchmark.name, figure));
}

const [first = '', second] = process.argv.slice(2);
await (process.send ? runOne(first, Number(second)) : runAll(first));
