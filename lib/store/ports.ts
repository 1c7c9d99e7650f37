/** The two interfaces that the stages need. Lambda supplies S3 and SNS; the command line a folder and the terminal. */
import type { Message } from '../alerts/alert.ts';
import type { WeeklySummary } from '../alerts/weekly-summary.ts';
import type { Config } from '../config/config.ts';
import type { SecretReference } from '../config/secret.ts';

export interface StoredObject {
  body: Uint8Array;
  /** Changes whenever the body does. */
  etag: string;
}

export interface ListedObject {
  key: string;
  etag: string;
}

export interface PutOptions {
  /** Write only if the object still has this etag or, with null, does not exist. Otherwise `Conflict` is thrown. */
  ifMatch?: string | null;
  contentType?: string;
  cacheControl?: string;
  /** Triggers no stage, since the writer does that stage's work itself. Only for a host that works `inOneGo`. */
  quiet?: boolean;
}

/** One key space, laid out in `keys.ts`. A write is atomic, and visible once it returns. */
export interface ObjectStore {
  /** Undefined if there is no such object. Throws `TooLarge`, without loading it, if it is over `maxBytes`. */
  get(key: string, options?: { versionId?: string; maxBytes?: number }): Promise<StoredObject | undefined>;
  etag(key: string): Promise<string | undefined>;
  /** The body in chunks. Throws `Conflict`, before the first, unless the object still has this etag. */
  read(key: string, etag: string): AsyncIterable<Uint8Array>;
  /** If a body in pieces throws, nothing is written. */
  put(key: string, body: Uint8Array | string | AsyncIterable<string>, options?: PutOptions): Promise<void>;
  delete(key: string): Promise<void>;
  /** In key order, starting after the key `after`. With `firstPage`, it may stop short, but not before the first. */
  list(prefix: string, options?: { after?: string; firstPage?: boolean }): Promise<ListedObject[]>;
}

/** A conditional write lost a race (S3's 412, 409 or 404): read again and retry. */
export class Conflict extends Error {
  override name = 'Conflict';
}

export class TooLarge extends Error {
  override name = 'TooLarge';
}

/** A message for the operator. */
export interface Notice {
  id: string;
  kind:
    | 'refused'
    | 'held'
    | 'unreadable'
    | 'overdue'
    | 'pull-failed'
    | 'doubt'
    | 'unannounced'
    | 'unrecorded'
    | 'unsubscribed'
    | 'undelivered'
    | 'recovered'
    | 'test'
    | 'several';
  dataset: string | null;
  subject: string;
  text: string;
}

export interface Notifier {
  /**
   * Resolves to the ids that were sent. A batch can fail in part; the rest are offered again later.
   * If only some of an alert's messages went out, it adds names for those, and gets them back as `partsSent`.
   */
  sendAlerts(alerts: Message[], partsSent?: string[]): Promise<string[]>;
  sendNotice(notice: Notice): Promise<void>;
  /** Absent where nobody can ask for one. */
  sendSummary?(summary: WeeklySummary): Promise<void>;
}

/** Everything that a stage is given. */
export interface Host {
  store: ObjectStore;
  notifier: Notifier;
  /** With `siteUrl` filled in, where the host knows it. */
  config: Config;
  now(): Date;
  /** How long a run may take, and so how long its claim to send an alert stands. 0 where runs never overlap. */
  claimSeconds: number;
  /**
   * A run takes its region as far as it can, so that a result is not read back for each stage.
   * Only where no two runs ever have the same region.
   */
  inOneGo?: true;
  /** The milliseconds until this run is stopped. Absent where nothing stops it. */
  timeLeft?(): number;
  /** Only where sources are pulled. */
  readSecret?(reference: SecretReference): Promise<string>;
}

/** News of a write. It may come late, out of order or more than once. */
export interface ObjectEvent {
  /** Decoded. */
  key: string;
  /** An ISO time stamp; uploads are ordered by it, then by `sequencer`. */
  time: string;
  /** From `--now`: the time at which the upload counts as received. It has no bearing on the order. */
  backdatedTo?: string;
  sequencer?: string;
  versionId?: string;
  /** Spelled as the store's `get` spells it. */
  etag?: string;
}
