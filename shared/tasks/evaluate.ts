import { messageOf } from '../errors.ts';
import { fingerprint } from './fingerprint.ts';
import { substitute } from './substitute.ts';
import { Deferred, runTask } from './task.ts';

export function isDeferred(node: object): node is Deferred<unknown> {
  return node instanceof Deferred;
}

/**
 * Runs a graph of tasks here and now. `cache` maps fingerprints to results: share one between calls to
 * reuse fits, and put stored values into it under their keys.
 */
export function evaluate<Value>(deferred: Deferred<Value>, cache: Map<string, unknown> = new Map()): Value {
  const { recipe } = deferred;
  if (recipe.kind === 'stored') {
    if (!cache.has(recipe.key)) throw new Error(`Nothing is stored as ${recipe.key}`);
    return cache.get(recipe.key) as Value;
  }
  if (recipe.kind === 'settled') {
    try {
      return { ok: true, value: evaluate(recipe.of, cache) } as Value;
    } catch (error) {
      return { ok: false, error: messageOf(error) } as Value;
    }
  }
  const key = fingerprint(deferred);
  if (!cache.has(key)) {
    const input = substitute(recipe.input, isDeferred, (part: Deferred<unknown>) => evaluate(part, cache));
    cache.set(key, runTask(recipe.name, input));
  }
  return cache.get(key) as Value;
}

/** The stored values that a graph reads, which `evaluate` must find in its cache. */
export function storedKeys(root: Deferred<unknown>): string[] {
  const keys = new Set<string>();
  const found = new Set([root]);
  for (const { recipe } of found) {
    if (recipe.kind === 'stored') keys.add(recipe.key);
    else substitute(recipe, isDeferred, (part: Deferred<unknown>) => found.add(part));
  }
  return [...keys];
}
