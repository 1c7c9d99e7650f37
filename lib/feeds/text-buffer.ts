/** Builds UTF-8 directly. A region's whole history has a hundred thousand numbers, and a string for each costs most. */
import { isShort, writeDigits } from './digits.ts';

/** Text that is written many times, encoded once, so that it can be copied eight bytes at a time. */
export interface Encoded {
  /** No bytes of UTF-8 make a NaN, which alone might not be copied exactly. */
  words: number[];
  length: number;
}

const WORD = 8;

export function encoded(text: string): Encoded {
  const bytes = Buffer.from(text);
  const padded = Buffer.concat([bytes], WORD * Math.ceil(bytes.length / WORD));
  const words: number[] = [];
  for (let at = 0; at < padded.length; at += WORD) words.push(padded.readDoubleLE(at));
  return { words, length: bytes.length };
}

const ROOM = 2 ** 20;
/** Always free beyond the room: enough for any number, and for padding. */
const SPARE = 64;

/** All text is made here, and taken out whenever it is full. Being a constant spares each write most of its checks. */
const desk = Buffer.allocUnsafeSlow(ROOM + SPARE);
const deskView = new DataView(desk.buffer);

/** Returns where it ends. */
function copyTo(at: number, { words, length }: Encoded): number {
  for (let i = 0; i < words.length; i++) deskView.setFloat64(at + WORD * i, words[i], true);
  return at + length;
}

export class TextBuffer {
  readonly #takenOut: Uint8Array[] = [];
  #length = 0;

  #takeOut(): void {
    this.#takenOut.push(Buffer.from(desk.subarray(0, this.#length)));
    this.#length = 0;
  }

  text(text: string): void {
    // A UTF-16 unit is at most three bytes.
    if (this.#length + 3 * text.length <= ROOM) {
      this.#length += desk.write(text, this.#length);
    } else {
      this.#takeOut();
      this.#takenOut.push(Buffer.from(text));
    }
  }

  /** Quicker than `text` for a few characters, which must all be ASCII. */
  ascii(text: string): void {
    if (this.#length + text.length > ROOM) this.#takeOut();
    const start = this.#length;
    for (let i = 0; i < text.length; i++) desk[start + i] = text.charCodeAt(i);
    this.#length = start + text.length;
  }

  copy(text: Encoded): void {
    if (this.#length + text.length > ROOM) this.#takeOut();
    this.#length = copyTo(this.#length, text);
  }

  /** For each of `before`, that text and then the next of `values`: as JSON has it, or `absent` in place of NaN. */
  figures(before: Encoded[], values: Float64Array, first: number, absent: Encoded): void {
    let at = this.#length;
    for (let i = 0; i < before.length; i++) {
      if (at + before[i].length > ROOM) {
        this.#length = at;
        this.#takeOut();
        at = 0;
      }
      at = copyTo(at, before[i]);
      const value = values[first + i];
      if (isShort(value)) at = writeDigits(deskView, at, value);
      else if (Number.isFinite(value)) at += desk.write(String(value), at);
      else at = copyTo(at, absent);
    }
    this.#length = at;
  }

  finish(): Buffer {
    return Buffer.concat([...this.#takenOut, desk.subarray(0, this.#length)]);
  }
}

/** One desk serves every file, so `write` must not call this again. */
export function bytesFrom(write: (out: TextBuffer) => void): Buffer {
  const out = new TextBuffer();
  write(out);
  return out.finish();
}
