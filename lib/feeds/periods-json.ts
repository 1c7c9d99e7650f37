/** Feeds that end with their `periods`. They are most of what is written, so their rows do not wait for `JSON.stringify`. */
import type { PeriodAssessment } from '../series/assessment.ts';
import type { Calendar, Period } from '../series/calendar.ts';
import type { Status } from '../series/status.ts';
import { remember, rememberInList } from '../stats/remember.ts';
import { labelsIn, periodRow } from './feed-rows.ts';
import { COLUMN, COLUMNS, type PeriodTable } from './figures.ts';
import { HIDDEN } from './hiding/rounding.ts';
import { bytesFrom, type Encoded, encoded } from './text-buffer.ts';

/** What comes before the figures, in the order of their columns. */
const before = (...fields: (keyof typeof COLUMN)[]): Encoded[] => fields.map((field) => encoded(`,"${field}":`));
const COMPARISON = before('observed', 'expected', 'lower', 'upper', 'excess', 'excessPercent', 'p');
const LEVEL_ERROR = before('levelError');
const POPULATION = before('population');
const afterP = remember((status: Status) => [encoded(`,"status":"${status}","provisional":false,"cumulativeExcess":`)]);

const NULL = encoded('null');

const startsIn = remember((calendar: Calendar) =>
  rememberInList((period: Period) => {
    const { label, end } = labelsIn(calendar)(period);
    return encoded(`{"period":"${label}","end":"${end}"`);
  }),
);

const isPlain = ({ provisional, details, doubt, missingParts }: PeriodAssessment): boolean =>
  !(provisional || details || doubt || missingParts);

export function periodsJson(header: object, table: PeriodTable): Buffer {
  const { calendar, periods, figures } = table;
  const startOf = startsIn(calendar);
  const remarksOn = remember((reason: string) =>
    encoded(`,"reason":${JSON.stringify(reason)}${reason === HIDDEN ? ',"hidden":true' : ''}`),
  );
  return bytesFrom((out) => {
    out.text(`${JSON.stringify(header).slice(0, -1)},"periods":[`);
    for (let i = 0, at = 0; i < periods.length; i++, at += COLUMNS) {
      const assessed = periods[i];
      if (i > 0) out.ascii(',');
      if (!isPlain(assessed)) {
        out.text(JSON.stringify(periodRow(table, i)));
        continue;
      }
      out.copy(startOf(assessed.period));
      out.figures(COMPARISON, figures, at, NULL);
      out.figures(afterP(assessed.status), figures, at + COLUMN.cumulativeExcess, NULL);
      if (assessed.levelError !== undefined) out.figures(LEVEL_ERROR, figures, at + COLUMN.levelError, NULL);
      if (assessed.reason) out.copy(remarksOn(assessed.reason));
      if (figures[at + COLUMN.population]) out.figures(POPULATION, figures, at + COLUMN.population, NULL);
      out.ascii('}');
    }
    out.text(']}');
  });
}
