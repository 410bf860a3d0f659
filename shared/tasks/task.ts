// A product describes its work as a graph of pure tasks. The pipeline runs the graph in waves and caches
// each task by the hash of its input; `evaluate` runs the same graph in one process.

type Recipe =
  | { kind: 'task'; name: string; input: unknown }
  | { kind: 'settled'; of: Deferred<unknown> }
  | { kind: 'stored'; key: string };

/** A value that does not exist yet. It may stand anywhere in another task's input. */
export class Deferred<Value> {
  declare readonly valueType: Value;
  readonly recipe: Recipe;

  constructor(recipe: Recipe) {
    this.recipe = recipe;
  }
}

/** A value with any of its parts deferred. */
export type Pending<Value> =
  | Deferred<Value>
  | (Value extends ArrayBufferView
      ? Value
      : Value extends object
        ? { [Key in keyof Value]: Pending<Value[Key]> }
        : Value);

export type Settled<Value> = { ok: true; value: Value } | { ok: false; error: string };

const implementations = new Map<string, (input: never) => unknown>();

/**
 * Names a pure function as a unit of work. Its input and output are plain objects, arrays, typed arrays
 * and primitives, and it changes neither. Pass only what it reads: the input is its cache key.
 */
export function defineTask<Input, Output>(
  name: string,
  run: (input: Input) => Output,
): (input: Pending<Input>) => Deferred<Output> {
  if (implementations.has(name)) throw new Error(`Two tasks are named ${name}`);
  implementations.set(name, run);
  return (input) => new Deferred({ kind: 'task', name, input });
}

export function runTask(name: string, input: unknown): unknown {
  const run = implementations.get(name);
  if (run === undefined) throw new Error(`No task is named ${name}`);
  return run(input as never);
}

/** Hands a failure to the dependent task as a value, in place of failing that task too. */
export function settled<Value>(of: Deferred<Value>): Deferred<Settled<Value>> {
  return new Deferred({ kind: 'settled', of });
}

/** An immutable value that an earlier run stored. */
export function stored<Value>(key: string): Deferred<Value> {
  return new Deferred({ kind: 'stored', key });
}
