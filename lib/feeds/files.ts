import { type CsvCell, csvLine } from '../formats/csv-line.ts';
import { slug } from '../series/slug.ts';
import type { Feed } from './schemas.ts';

/** A long file comes in pieces, which are made as they are written. */
export type Pieces = AsyncIterable<string>;

/** A function makes the file only when it is written, and not at all if that is not needed. */
export type AnyBody = string | Pieces | (() => string | Uint8Array);

export interface FeedFile<Body = string> {
  /** Relative to the site's root. */
  path: string;
  body: Body;
  contentType: string;
  cacheControl: string;
  /** Its name says what it holds, so a file of that name need not be written again. */
  lasting?: true;
}

export const FEEDS_FOLDER = 'feeds/v1/';

export const datasetFolder = (dataset: string): string => `${FEEDS_FOLDER}datasets/${dataset}/`;

/** Holds the region's feeds and nothing else. */
export const regionFolder = (dataset: string, regionSlug: string): string =>
  `${datasetFolder(dataset)}regions/${regionSlug}/`;

/** From the dataset's folder. */
export const inRegion = (region: string, file: string): string => `regions/${slug(region)}/${file}`;

/** Short, since an alert's reader follows its link within minutes, and nothing invalidates the CDN. */
const CACHE_CONTROL = 'public, max-age=60';

export const textFile = <Body>(path: string, body: Body, contentType: string): FeedFile<Body> => ({
  path,
  body,
  contentType,
  cacheControl: CACHE_CONTROL,
});

export const jsonFile = (path: string, feed: Feed): FeedFile =>
  textFile(path, JSON.stringify(feed), 'application/json');

/** The CDN asks again each hour, so that what is withdrawn from the site does not live on there. */
export const LASTING = 'public, max-age=31536000, s-maxage=3600, immutable';

export const lastingFile = (path: string, body: () => string | Uint8Array): FeedFile<AnyBody> => ({
  path,
  body,
  contentType: 'application/json',
  cacheControl: LASTING,
  lasting: true,
});

/** A feed that ends with its list of `regions`. */
export function jsonInPieces<Whole extends Feed & { regions: unknown[] }>(
  path: string,
  start: Omit<Whole, 'regions'>,
  regions: AsyncIterable<Whole['regions'][number]>,
): FeedFile<Pieces> {
  async function* pieces(): Pieces {
    yield `${JSON.stringify(start).slice(0, -1)},"regions":[`;
    let separator = '';
    for await (const region of regions) {
      yield separator + JSON.stringify(region);
      separator = ',';
    }
    yield ']}';
  }
  return textFile(path, pieces(), 'application/json');
}

/** Without the byte-order mark, Excel misreads accents. */
export const csvStart = (header: CsvCell[]): string => `\uFEFF${csvLine(header)}`;

export const csvFile = (path: string, body: AnyBody): FeedFile<AnyBody> =>
  textFile(path, body, 'text/csv; charset=utf-8');
