/** Writes a number as JSON has it, four digits at a time, without making a string of it. */

const [ZERO, POINT, MINUS] = Buffer.from('0.-');

const GROUP = 10_000;

/** For 0000 to 9999: the four characters, the first in the lowest byte, and how many zeros begin and end them. */
const CHARACTERS = new Uint32Array(GROUP);
const LEADING_ZEROS = new Uint8Array(GROUP);
const TRAILING_ZEROS = new Uint8Array(GROUP);
CHARACTERS[0] = ZERO * 0x01010101;
LEADING_ZEROS[0] = 3;
for (let group = 1; group < GROUP; group++) {
  const tens = (group / 10) | 0;
  const units = group % 10;
  CHARACTERS[group] = (CHARACTERS[tens] >>> 8) | ((ZERO + units) << 24);
  LEADING_ZEROS[group] = tens > 0 ? LEADING_ZEROS[tens] - 1 : 3;
  TRAILING_ZEROS[group] = units > 0 ? 0 : TRAILING_ZEROS[tens] + 1;
}

/** Whether it has at most eight digits before the point and four after, as nearly all in the feeds have. */
export function isShort(value: number): boolean {
  const size = Math.abs(value);
  return size < GROUP * GROUP && Math.floor(size * GROUP + 0.5) / GROUP === size;
}

/** Only for a value that `isShort`. Returns where it ends, and may spoil the three bytes after that. */
export function writeDigits(target: DataView, start: number, value: number): number {
  const size = Math.abs(value);
  const whole = size | 0;
  const decimals = ((size - whole) * GROUP + 0.5) | 0;
  let at = start;
  if (value < 0) target.setUint8(at++, MINUS);

  const first = whole < GROUP ? whole : (whole / GROUP) | 0;
  target.setUint32(at, CHARACTERS[first] >>> (8 * LEADING_ZEROS[first]), true);
  at += 4 - LEADING_ZEROS[first];
  if (whole >= GROUP) {
    target.setUint32(at, CHARACTERS[whole % GROUP], true);
    at += 4;
  }
  if (decimals === 0) return at;
  target.setUint8(at, POINT);
  target.setUint32(at + 1, CHARACTERS[decimals], true);
  return at + 5 - TRAILING_ZEROS[decimals];
}
