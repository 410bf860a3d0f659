import { createHash } from 'node:crypto';
import { Deferred } from './task.ts';

/** Short texts die young, where one of a whole catalog's ids would burden the heap. */
const ITEMS_AT_ONCE = 2048;

const known = new WeakMap<object, string>();

/**
 * A 128-bit hash of a value's content, whatever the order of its keys. Objects are remembered by
 * identity, so a catalog that many tasks share is read once and must not change afterwards.
 */
export function fingerprint(value: object): string {
  let digest = known.get(value);
  if (digest === undefined) {
    digest = digestOf(value);
    known.set(value, digest);
  }
  return digest;
}

function digestOf(value: object): string {
  const hash = createHash('sha256');
  if (value instanceof Deferred) {
    hash.update(`deferred ${fingerprint(value.recipe)}`);
  } else if (ArrayBuffer.isView(value)) {
    const type = value instanceof Uint8Array ? 'Uint8Array' : value.constructor.name;
    hash.update(type).update(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
  } else if (Array.isArray(value)) {
    hash.update('[');
    for (let start = 0; start < value.length; start += ITEMS_AT_ONCE)
      hash.update((start > 0 ? ',' : '') + tokensOf(value.slice(start, start + ITEMS_AT_ONCE)));
  } else if (Object.getPrototypeOf(value) === Object.prototype) {
    const fields = Object.entries(value).filter(([, field]) => field !== undefined);
    hash.update(
      `{${fields
        .map(([key, field]) => `${token(key)}:${token(field)}`)
        .sort()
        .join()}`,
    );
  } else {
    throw new TypeError(`A ${value.constructor?.name} is no plain data, so a task cannot take it`);
  }
  return hash.digest('hex').slice(0, 32);
}

/** The items' tokens, joined. A catalog's ids come in long runs of one length, and each run is one native join. */
function tokensOf(list: unknown[]): string {
  const runs: string[] = [];
  for (let start = 0, end = 1; start < list.length; start = end++) {
    const first = list[start];
    if (typeof first !== 'string') {
      runs.push(token(first));
      continue;
    }
    while (typeof list[end] === 'string' && (list[end] as string).length === first.length) end++;
    const prefix = `${first.length}"`;
    runs.push(prefix + list.slice(start, end).join(`,${prefix}`));
  }
  return runs.join();
}

function token(value: unknown): string {
  if (typeof value === 'string') return `${value.length}"${value}`;
  if (typeof value === 'function') throw new TypeError('A task cannot take a function');
  return typeof value === 'object' && value !== null ? `#${fingerprint(value)}` : String(value);
}
