import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, rmdirSync, rmSync, statSync } from 'node:fs';
import { rename } from 'node:fs/promises';
import { posix, resolve } from 'node:path';
import { PREFIX } from '../../store/keys.ts';
import { Conflict, type ObjectStore, TooLarge } from '../../store/ports.ts';
import { isAside, openAside } from './aside.ts';
import { newChunk, readInChunks, writePieces } from './pieces.ts';
import { turnsByKey } from './turns.ts';

function etagOver(chunks: Iterable<Uint8Array | string>): string {
  const hash = createHash('sha1');
  for (const chunk of chunks) hash.update(chunk);
  return hash.digest('hex');
}

export const etagOf = (body: Uint8Array | string): string => etagOver([body]);

/** Feeds and results can be made again, so they need not wait for the disk. */
const DERIVED = [
  PREFIX.public,
  PREFIX.private,
  PREFIX.results,
  PREFIX.settled,
  PREFIX.sumRequests,
  PREFIX.poolRequests,
  PREFIX.refresh,
  PREFIX.renderRequests,
  PREFIX.summaries,
  PREFIX.overviewRequests,
];

const REQUEST_BYTES = 100;

const LEAVES_STORE = /\\|(?:^|\/)\.\.(?:\/|$)/;

/** Objects as files. The caller holds the folder's lock, and no two threads write one object conditionally. */
export function folderStore(folder: string): ObjectStore {
  const root = resolve(folder);
  const inTurn = turnsByKey();
  const pathOf = (key: string): string => {
    if (LEAVES_STORE.test(key)) throw new Error(`${key} leaves the store`);
    return `${root}/${key}`;
  };
  const sizeOf = (key: string): number | undefined => statSync(pathOf(key), { throwIfNoEntry: false })?.size;
  const chunk = newChunk();
  const etagAt = (key: string): string => etagOver(readInChunks(pathOf(key), chunk));
  const etagIfAny = (key: string): string | undefined => (sizeOf(key) === undefined ? undefined : etagAt(key));
  const expectEtag = (key: string, etag: string | null | undefined): void => {
    if (etag !== undefined && (etagIfAny(key) ?? null) !== etag) throw new Conflict(`${key} has changed`);
  };
  // Each region repeats the same few requests, and replacing a file costs far more than reading it.
  const holds = (key: string, body: unknown): boolean =>
    typeof body === 'string' &&
    body.length < REQUEST_BYTES &&
    sizeOf(key) === Buffer.byteLength(body) &&
    readFileSync(pathOf(key), 'utf8') === body;
  const keysIn = (folder: string): string[] =>
    readdirSync(pathOf(folder), { withFileTypes: true })
      // Finder and Explorer leave files of their own in any folder that is opened.
      .filter(({ name }) => !/^(\.DS_Store|\._.*|Thumbs\.db|desktop\.ini)$/.test(name) && !isAside(name))
      .flatMap((entry) => (entry.isDirectory() ? keysIn(`${folder}${entry.name}/`) : `${folder}${entry.name}`));
  const keysIfAny = (folder: string): string[] => (sizeOf(folder) === undefined ? [] : keysIn(folder));

  return {
    async get(key, { maxBytes = Infinity } = {}) {
      const size = sizeOf(key);
      if (size === undefined) return undefined;
      if (size > maxBytes) throw new TooLarge(`${key} is over ${maxBytes} bytes`);
      const body = readFileSync(pathOf(key));
      return {
        body,
        // Not every caller wants it.
        get etag() {
          return etagOf(body);
        },
      };
    },
    etag: async (key) => etagIfAny(key),
    async *read(key, etag) {
      expectEtag(key, etag);
      yield* readInChunks(pathOf(key));
    },
    async put(key, body, { ifMatch } = {}) {
      if (holds(key, body)) return expectEtag(key, ifMatch);
      const path = pathOf(key);
      const aside = openAside(path);
      try {
        await writePieces(aside.file, body, !DERIVED.some((prefix) => key.startsWith(prefix)));
        // Replacing a file waits for the disk, so other work goes on meanwhile.
        await inTurn(key, () => {
          expectEtag(key, ifMatch);
          return rename(aside.path, path);
        });
      } catch (error) {
        rmSync(aside.path, { force: true });
        throw error;
      }
    },
    async delete(key) {
      await inTurn(key, async () => rmSync(pathOf(key), { force: true }));
      // Empty folders would still show the regions of a dataset that was made private.
      try {
        for (let each = posix.dirname(key); each.includes('/'); each = posix.dirname(each)) rmdirSync(pathOf(each));
      } catch {
        // It is not empty, or already gone.
      }
    },
    list: async (prefix, { after = '' } = {}) =>
      keysIfAny(prefix.slice(0, prefix.lastIndexOf('/') + 1))
        .filter((key) => key.startsWith(prefix) && key > after)
        .sort()
        .map((key) => ({
          key,
          // Most callers want only the keys.
          get etag() {
            return etagAt(key);
          },
        })),
  };
}
