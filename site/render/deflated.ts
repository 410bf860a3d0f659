// Data inside the renderer. Loading a module holds its text in memory several times over, so the text is kept short.
import { deflateRawSync, inflateRawSync } from 'node:zlib';

export const deflated = (data: string | Uint8Array): string =>
  deflateRawSync(data, { level: 9 }).toString('base64');

export const inflated = (text: string): Buffer<ArrayBuffer> => inflateRawSync(Buffer.from(text, 'base64'));
