/** S3, SQS, SNS and Lambda in memory, with a seeded scheduler that picks the next request to answer, or to fail. */
import { createHash } from 'node:crypto';
import { setImmediate } from 'node:timers/promises';
import { parseConfig } from '../../../lib/config/config.ts';
import { runStage } from '../../../lib/pipeline/stages.ts';
import { seededRandom } from '../../../lib/stats/random.ts';
import { stageTriggeredBy } from '../../../lib/store/keys.ts';
import { Conflict } from '../../../lib/store/ports.ts';

const CLAIM_SECONDS = 60;
const FAULTS = { duplicate: 0.15, crash: 0.006, throttle: 0.004, conflict: 0.03, lostAnswer: 0.01, sns: 0.15 };

/** An alert goes out as two messages. */
export const partsOf = (id) => [`${id}/text`, `${id}/json`];

/** One run may be sending for several regions, and each has its own journal. */
const isAbout = (journal, part) => JSON.parse(journal).alerts.some(({ id }) => partsOf(id).includes(part));

class Injected extends Error {}

/** Converts nothing until it is asked to, since most feeds are replaced unread. */
class StoredObject {
  #text;
  #body;
  #etag;

  constructor(key, content) {
    this.key = key;
    if (typeof content === 'string') this.#text = content;
    else this.#body = content;
  }

  get text() {
    this.#text ??= this.#body.toString();
    return this.#text;
  }

  get body() {
    this.#body ??= Buffer.from(this.#text);
    return this.#body;
  }

  get etag() {
    this.#etag ??= createHash('md5').update(this.body).digest('hex');
    return this.#etag;
  }
}

export class World {
  objects = new Map();
  versions = new Map();
  /** Waiting to be delivered; `crashed` ones come back once the clock has moved on. */
  messages = [];
  crashed = [];
  requests = [];
  running = new Set();
  sent = [];
  notices = [];
  /** Messages that were sent by a run which then died before it could record them. */
  mayRepeat = [];
  faults = new Map();
  unexpected = [];
  onWrite = () => {};
  writes = 0;

  /** Without a seed: no faults, and one thing at a time. */
  constructor(config, now, seed) {
    this.config = parseConfig(config);
    this.clock = Date.parse(now);
    this.random = seed === undefined ? undefined : seededRandom(seed);
  }

  /** The same state, at rest, to go on from with another seed. */
  fork(seed) {
    const { config, clock, objects, versions, sent, notices } = this;
    return Object.assign(new World({}, new Date(clock).toISOString(), seed), {
      config,
      objects: new Map(objects),
      versions: new Map(versions),
      sent: [...sent],
      notices: [...notices],
    });
  }

  pick(count) {
    return this.random ? Math.floor(this.random.uniform() * count) : 0;
  }

  strikes(fault, times = 1) {
    if (!this.random || this.random.uniform() >= FAULTS[fault] * times) return false;
    this.faults.set(fault, (this.faults.get(fault) ?? 0) + 1);
    return true;
  }

  text(key) {
    return this.objects.get(key)?.text;
  }

  write(key, content, time = new Date(this.clock).toISOString()) {
    const object = new StoredObject(key, content);
    this.objects.set(key, object);
    this.onWrite(key);
    if (!stageTriggeredBy(key)) return;
    const versionId = `${time}${object.etag}`;
    this.versions.set(versionId, object);
    do this.messages.push({ key, time, versionId, etag: object.etag });
    while (this.strikes('duplicate'));
  }

  /** A host whose every request waits for the scheduler. */
  hostFor(run) {
    const request = (answer) =>
      new Promise((resolve, reject) => {
        const respond = () => {
          try {
            if (this.strikes('throttle')) throw new Injected('SlowDown');
            resolve(answer());
          } catch (error) {
            reject(error);
          }
        };
        this.requests.push({ run, respond });
      });
    const store = {
      get: (key, { versionId } = {}) =>
        request(() => (versionId ? this.versions.get(versionId) : this.objects.get(key))),
      etag: (key) => request(() => this.objects.get(key)?.etag),
      async *read(key, etag) {
        const object = await store.get(key);
        if (object?.etag !== etag) throw new Conflict('412');
        yield object.body;
      },
      list: (prefix, { after = '' } = {}) =>
        request(() =>
          [...this.objects.keys()]
            .filter((key) => key.startsWith(prefix) && key > after)
            .sort()
            .map((key) => this.objects.get(key)),
        ),
      delete: (key) => request(() => this.objects.delete(key) && this.onWrite(key)),
      put: async (key, content, { ifMatch } = {}) => {
        const body = content[Symbol.asyncIterator] ? (await Array.fromAsync(content)).join('') : content;
        return request(() => {
          const conditional = ifMatch !== undefined;
          if (conditional && (this.objects.get(key)?.etag ?? null) !== ifMatch) throw new Conflict('412');
          if (conditional && this.strikes('conflict')) throw new Conflict('409');
          this.write(key, body);
          if (key.startsWith('journals/')) run.unrecorded = run.unrecorded.filter((part) => !isAbout(body, part));
          // The SDK repeats a write whose answer was lost, and then trips over its own success.
          if (conditional && this.strikes('lostAnswer')) throw new Conflict('412');
        });
      },
    };
    const notifier = {
      sendAlerts: (alerts, partsSent = []) =>
        request(() =>
          alerts.flatMap(({ id }) => {
            const due = partsOf(id).filter((part) => !partsSent.includes(part));
            const sent = due.filter(() => !this.strikes('sns'));
            this.sent.push(...sent);
            run.unrecorded.push(...sent);
            return sent.length === due.length ? id : sent;
          }),
        ),
      sendNotice: (notice) => request(() => this.notices.push(notice)),
    };
    return { store, notifier, config: this.config, now: () => new Date(this.clock), claimSeconds: CLAIM_SECONDS };
  }

  /** Starts `work`, which resolves to the events that failed. */
  invoke(events, work) {
    const run = { events, unrecorded: [] };
    this.running.add(run);
    work(this.hostFor(run)).then((failures = []) => {
      this.running.delete(run);
      for (const { event, error } of failures) {
        const known = error instanceof Injected || error instanceof Conflict || /still to be sent/.test(error.message);
        if (known) this.crashed.push(event);
        else this.unexpected.push(error);
      }
    });
  }

  deliver() {
    const [first] = this.messages.splice(this.pick(this.messages.length), 1);
    const stage = stageTriggeredBy(first.key);
    const others = this.messages.filter(({ key }) => stageTriggeredBy(key) === stage && this.pick(3) === 1);
    this.messages = this.messages.filter((message) => !others.includes(message));
    this.invoke([first, ...others], (host) => runStage(stage, host, [first, ...others]));
  }

  answer() {
    // Mostly the newest, so that some runs stall for long while others overtake them.
    const index = this.pick(4) === 0 ? this.pick(this.requests.length) : this.requests.length - 1;
    const [{ run, respond }] = this.requests.splice(index, 1);
    if (!this.strikes('crash', run.unrecorded.length ? 25 : 1)) return respond();
    this.requests = this.requests.filter((request) => request.run !== run);
    this.running.delete(run);
    this.mayRepeat.push(...run.unrecorded);
    this.crashed.push(...run.events);
  }

  /** Runs until nothing is left to do, taking the `actions` in order at random moments. */
  async settle(actions = []) {
    const left = [...actions];
    for (let steps = 0; steps < 200_000; steps++) {
      if (this.unexpected.length) throw this.unexpected[0];
      const idle = this.running.size === 0;
      if (left.length && (this.pick(12) === 1 || (idle && this.messages.length === 0))) left.shift()();
      else if (this.messages.length && (idle || (this.running.size < 5 && this.pick(6) === 1))) this.deliver();
      else if (this.requests.length) this.answer();
      else if (idle && this.crashed.length === 0) return;
      else if (idle) {
        this.clock += 6000 * CLAIM_SECONDS;
        this.messages.push(...this.crashed.splice(0));
      }
      await setImmediate();
    }
    throw new Error('the pipeline never came to rest');
  }
}
