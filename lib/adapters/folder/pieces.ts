/** Reading and writing a file without holding all of it. Blocking calls, as a trip to the thread pool costs more. */
import { closeSync, fsync, openSync, readSync, writeFileSync } from 'node:fs';
import { promisify } from 'node:util';

const CHUNK_BYTES = 65_536;

export const newChunk = (): Buffer => Buffer.allocUnsafe(CHUNK_BYTES);

/** Each chunk is overwritten by the next. */
export function* readInChunks(path: string, buffer = newChunk()): Generator<Uint8Array> {
  const file = openSync(path, 'r');
  try {
    for (let size = readSync(file, buffer); size > 0; size = readSync(file, buffer)) yield buffer.subarray(0, size);
  } finally {
    closeSync(file);
  }
}

const flushToDisk = promisify(fsync);

/** Closes the file. Only the wait for the disk does not block, so that several files can share it. */
export async function writePieces(
  file: number,
  body: Uint8Array | string | AsyncIterable<string>,
  flush: boolean,
): Promise<void> {
  try {
    if (typeof body === 'string' || body instanceof Uint8Array) writeFileSync(file, body, 'utf8');
    else for await (const piece of body) writeFileSync(file, piece, 'utf8');
    if (flush) await flushToDisk(file);
  } finally {
    closeSync(file);
  }
}
