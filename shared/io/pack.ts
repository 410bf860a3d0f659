// Plain data with typed arrays as bytes: "AFTC", a format version and the header's length (uint32, little-endian),
// a JSON header, then the arrays' bytes. In the header a list is tagged by its first item, so that no text of
// a user's can be taken for a tag. Version 2 is version 1 compressed, after a preamble of its own.

// By its default export, since the library also loads on a Node that has no Zstandard.
import zlib from 'node:zlib';

const MAGIC = 0x43544641;
const FORMAT_VERSION = 1;
const COMPRESSED_VERSION = 2;
const PREAMBLE_BYTES = 12;
const CHUNK_BYTES = 2 ** 17;
/** Lists this long are stored once, however many places refer to them. */
const SHARED_LIST_LENGTH = 64;

const ARRAY_TYPES = {
  Float64Array,
  Float32Array,
  Int32Array,
  Uint32Array,
  Int16Array,
  Uint16Array,
  Int8Array,
  Uint8Array,
};
type ArrayType = keyof typeof ARRAY_TYPES;

type Tagged =
  | ['list', unknown[]]
  | ['number', string]
  | ['undefined']
  | ['shared', number]
  | ['array', ArrayType, offset: number, bytes: number];

export function pack(value: unknown, { compressed = false } = {}): Uint8Array {
  const shared: Tagged[] = [];
  const places = new Map<object, number>();
  const arrays: Uint8Array[] = [];
  let arrayBytes = 0;

  function share(node: object, describe: () => Tagged): Tagged {
    let place = places.get(node);
    if (place === undefined) {
      place = shared.push(describe()) - 1;
      places.set(node, place);
    }
    return ['shared', place];
  }

  function describeArray(view: ArrayBufferView): Tagged {
    const type = (Object.keys(ARRAY_TYPES) as ArrayType[]).find((name) => view instanceof ARRAY_TYPES[name]);
    if (type === undefined) throw new TypeError(`A ${view.constructor.name} cannot be stored`);
    arrays.push(new Uint8Array(view.buffer, view.byteOffset, view.byteLength));
    arrayBytes += view.byteLength;
    return ['array', type, arrayBytes - view.byteLength, view.byteLength];
  }

  function encode(node: unknown): unknown {
    if (node === undefined) return ['undefined'];
    if (Object.is(node, -0)) return ['number', '-0'];
    if (typeof node === 'number') return Number.isFinite(node) ? node : ['number', String(node)];
    if (typeof node === 'string' || typeof node === 'boolean' || node === null) return node;
    if (ArrayBuffer.isView(node)) return share(node, () => describeArray(node));
    if (Array.isArray(node)) {
      const describe = (): Tagged => ['list', isTexts(node) ? node : Array.from(node, encode)];
      return node.length < SHARED_LIST_LENGTH ? describe() : share(node, describe);
    }
    if (Object.getPrototypeOf(node) !== Object.prototype) {
      throw new TypeError(`A ${node.constructor?.name} is no plain data and cannot be stored`);
    }
    return mapFields(node, encode);
  }

  const root = encode(value);
  const header = Buffer.from(JSON.stringify({ shared, root }));
  const plain = Buffer.concat([preambleOf(FORMAT_VERSION, header.length), header, ...arrays]);
  if (!compressed) return plain;
  const params = { [zlib.constants.ZSTD_c_compressionLevel]: 1, [zlib.constants.ZSTD_c_checksumFlag]: 1 };
  const body = zlib.zstdCompressSync(plain, { params, chunkSize: CHUNK_BYTES });
  return Buffer.concat([preambleOf(COMPRESSED_VERSION, body.length), body]);
}

/** Such a list, a catalog's ids for one, is its own encoding. */
function isTexts(list: unknown[]): boolean {
  for (const item of list) if (typeof item !== 'string') return false;
  return true;
}

function preambleOf(version: number, length: number): Buffer {
  const preamble = Buffer.alloc(PREAMBLE_BYTES);
  for (const [index, word] of [MAGIC, version, length].entries()) preamble.writeUInt32LE(word, 4 * index);
  return preamble;
}

export function unpack(bytes: Uint8Array): unknown {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  if (buffer.length < PREAMBLE_BYTES || buffer.readUInt32LE(0) !== MAGIC)
    throw new Error('This is no Aftercast data');
  const version = buffer.readUInt32LE(4);
  if (version === COMPRESSED_VERSION) {
    if (buffer.length < PREAMBLE_BYTES + buffer.readUInt32LE(8))
      throw new Error('The stored data is cut short');
    return unpack(zlib.zstdDecompressSync(buffer.subarray(PREAMBLE_BYTES), { chunkSize: CHUNK_BYTES }));
  }
  if (version !== FORMAT_VERSION) throw new Error(`Data of format ${version} needs a newer Aftercast`);
  const arraysStart = PREAMBLE_BYTES + buffer.readUInt32LE(8);
  const header: { shared: Tagged[]; root: unknown } = JSON.parse(
    buffer.toString('utf8', PREAMBLE_BYTES, arraysStart),
  );
  const shared: unknown[] = [];

  function decode(node: unknown): unknown {
    if (typeof node !== 'object' || node === null) return node;
    if (!Array.isArray(node)) return mapFields(node, decode);
    const tagged = node as Tagged;
    switch (tagged[0]) {
      case 'list':
        return isTexts(tagged[1]) ? tagged[1] : tagged[1].map(decode);
      case 'number':
        return Number(tagged[1]);
      case 'undefined':
        return undefined;
      case 'shared':
        return shared[tagged[1]];
      case 'array': {
        const [, type, offset, length] = tagged;
        const start = arraysStart + offset;
        if (start + length > buffer.length) throw new Error('The stored data is cut short');
        // A copy is aligned, and does not keep the whole document in memory.
        return new ARRAY_TYPES[type](new Uint8Array(buffer.subarray(start, start + length)).buffer);
      }
    }
  }

  for (const entry of header.shared) shared.push(decode(entry));
  return decode(header.root);
}

function mapFields(object: object, map: (field: unknown) => unknown): object {
  return Object.fromEntries(Object.entries(object).map(([key, field]) => [key, map(field)]));
}
