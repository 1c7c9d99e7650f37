/** JSON objects in the store. Each carries its format version, and shared ones change by conditional write. */
import { Conflict, type ObjectStore, type PutOptions } from './ports.ts';

const FORMAT_VERSION = 1;

/** Some writer wins every race, so this many losses in a row call for a later delivery instead. */
const ATTEMPTS = 50;

export interface Versioned<Content> {
  content: Content;
  etag: string;
}

export const damaged = (key: string): Error =>
  new Error(`${key} is damaged: restore it or, if it can be rebuilt, delete it and run \`graunt rebuild\``);

export function parseStored<Content>(key: string, text: string): Content {
  try {
    return JSON.parse(text);
  } catch {
    throw damaged(key);
  }
}

export function parseDocument<Content>(key: string, text: string): Content {
  const content = parseStored<Content & { formatVersion: number }>(key, text);
  if (content.formatVersion !== FORMAT_VERSION) {
    throw new Error(`${key} has format version ${content.formatVersion}, which needs a newer Graunt`);
  }
  return content;
}

export const stringifyDocument = (content: object): string =>
  JSON.stringify({ formatVersion: FORMAT_VERSION, ...content });

export async function load<Content>(store: ObjectStore, key: string): Promise<Versioned<Content> | undefined> {
  const object = await store.get(key);
  return object && { content: parseDocument(key, new TextDecoder().decode(object.body)), etag: object.etag };
}

export const save = (
  store: ObjectStore,
  key: string,
  content: object,
  ifMatch?: string | null,
  options?: PutOptions,
): Promise<void> =>
  store.put(key, stringifyDocument(content), { ...options, ifMatch, contentType: 'application/json' });

export async function retryOnConflict<Result>(attempt: () => Promise<Result>): Promise<Result> {
  for (let left = ATTEMPTS; ; left--) {
    try {
      return await attempt();
    } catch (error) {
      if (!(error instanceof Conflict) || left === 1) throw error;
    }
  }
}

/** Reads, changes and writes. `change` may run several times; it returns its argument to leave the object alone. */
export const update = <Content extends object, Changed extends Content | undefined = Content>(
  store: ObjectStore,
  key: string,
  change: (current: Content | undefined) => Changed | Promise<Changed>,
): Promise<Changed> =>
  retryOnConflict(async () => {
    const current = await load<Content>(store, key);
    const changed = await change(current?.content);
    if (changed && changed !== current?.content) await save(store, key, changed, current?.etag ?? null);
    return changed;
  });

/** Overlaps requests, `atOnce` at a time. Nothing is still running when it returns or throws. */
export async function overlapping<Item, Result>(
  items: Item[],
  work: (item: Item) => Promise<Result>,
  atOnce: number,
): Promise<Result[]> {
  const results: Result[] = [];
  const errors: unknown[] = [];
  let next = 0;
  const lane = async (): Promise<void> => {
    while (next < items.length && errors.length === 0) {
      const i = next++;
      try {
        results[i] = await work(items[i]);
      } catch (error) {
        errors.push(error);
      }
    }
  };
  await Promise.all(Array.from({ length: Math.min(atOnce, items.length) }, lane));
  if (errors.length) throw errors[0];
  return results;
}

export const inBatches = <Item, Result>(items: Item[], work: (item: Item) => Promise<Result>): Promise<Result[]> =>
  overlapping(items, work, 8);
