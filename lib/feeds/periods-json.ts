/** Feeds that end with their `periods`. They are most of what is written, so their rows do not wait for `JSON.stringify`. */
import { STATUSES } from '../series/status.ts';
import { remember } from '../stats/remember.ts';
import type { PeriodRow } from './schemas.ts';
import { bytesFrom, type Encoded, encoded, type TextBuffer } from './text-buffer.ts';

/** What comes before each value of a row. */
const BEFORE = {
  period: encoded('{"period":"'),
  end: encoded('","end":"'),
  observed: encoded('","observed":'),
  expected: encoded(',"expected":'),
  lower: encoded(',"lower":'),
  upper: encoded(',"upper":'),
  excess: encoded(',"excess":'),
  excessPercent: encoded(',"excessPercent":'),
  p: encoded(',"p":'),
  levelError: encoded(',"levelError":'),
  population: encoded(',"population":'),
};

const AFTER_P = Object.fromEntries(
  STATUSES.map((status) => [status, encoded(`,"status":"${status}","provisional":false,"cumulativeExcess":`)]),
);

const NULL = encoded('null');

const COMMA = Buffer.from(',');
const END = Buffer.from(']}');

/** `stretches` come from `rowsJson`, so that several feeds can share them. */
export function periodsJson(header: object, stretches: Uint8Array[]): Buffer {
  const start = Buffer.from(`${JSON.stringify(header).slice(0, -1)},"periods":[`);
  return Buffer.concat([start, ...stretches.flatMap((each, i) => (i > 0 ? [COMMA, each] : [each])), END]);
}

/** One row or more, with commas between them. */
export function rowsJson(rows: PeriodRow[]): Buffer {
  const reasonField = remember((reason: string) => encoded(`,"reason":${JSON.stringify(reason)}`));
  return bytesFrom((out) => {
    for (let i = 0; i < rows.length; i++) {
      if (i > 0) out.ascii(',');
      if (isPlain(rows[i])) writePlainRow(out, rows[i], reasonField);
      else out.text(JSON.stringify(rows[i]));
    }
  });
}

const isPlain = ({ provisional, details, doubt, missingParts }: PeriodRow): boolean =>
  !(provisional || details || doubt || missingParts);

function writePlainRow(out: TextBuffer, row: PeriodRow, reasonField: (reason: string) => Encoded): void {
  out.copy(BEFORE.period);
  out.ascii(row.period);
  out.copy(BEFORE.end);
  out.ascii(row.end);
  out.figure(BEFORE.observed, row.observed, NULL);
  out.figure(BEFORE.expected, row.expected, NULL);
  out.figure(BEFORE.lower, row.lower, NULL);
  out.figure(BEFORE.upper, row.upper, NULL);
  out.figure(BEFORE.excess, row.excess, NULL);
  out.figure(BEFORE.excessPercent, row.excessPercent, NULL);
  out.figure(BEFORE.p, row.p, NULL);
  out.figure(AFTER_P[row.status], row.cumulativeExcess, NULL);
  if (row.levelError !== undefined) out.figure(BEFORE.levelError, row.levelError, NULL);
  if (row.reason) out.copy(reasonField(row.reason));
  if (row.hidden) out.ascii(',"hidden":true');
  if (row.population !== undefined) out.figure(BEFORE.population, row.population, NULL);
  out.ascii('}');
}
