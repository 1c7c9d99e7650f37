/** Reads a table of counts, long or wide. */
import { isNumeral, isProvisional, isWithheld, parseNumber, parseTemperature } from '../cells/numbers.ts';
import { attempt, CellError } from '../cells/words.ts';
import type { ValueColumn } from '../layouts/layout.ts';
import { STRATUM_FIELDS, TIME_FIELDS } from '../settings.ts';
import { type Cell, placeInTable, type Row } from '../tables/table.ts';
import type { BlankField } from './blank-strata.ts';
import type { Collector } from './collector.ts';
import { readRows } from './data-rows.ts';
import { SUPPRESSED } from './growing-series.ts';
import { whoseReader } from './row-stratum.ts';
import { TOTAL, timeReader } from './row-time.ts';
import type { TableContext } from './table-context.ts';
import { recorderFor, TIMELESS } from './value-recorder.ts';

function numberIn(
  context: TableContext,
  { name, holds, of, derive }: ValueColumn,
  cells: Cell[],
  isOfCause = false,
): number {
  const cell = of(cells);
  let value: number;
  try {
    const parse = holds === 'temperature' ? parseTemperature : parseNumber;
    const meant = context.translate(holds === 'unnamed' ? 'deaths' : holds, cell);
    // Offices take back deaths that they had attributed, in a week that is not theirs.
    if ((holds === 'attributed' || isOfCause) && /^[-−]\d/.test(`${meant}`)) {
      context.warnings.add(
        'a negative number of deaths attributed to a cause was read as missing',
        placeInTable(context.table),
      );
      return NaN;
    }
    value = parse(meant, context.numbers);
    if (holds === 'qx' && value > 1) throw new CellError('is not a probability');
  } catch (error) {
    throw error instanceof CellError ? error.about(name, cell) : error;
  }
  return derive ? derive(value, (other) => numberIn(context, other, cells)) : value;
}

export function readCounts(context: TableContext, collector: Collector): void {
  const { table, layout, warnings } = context;
  const readWhose = whoseReader(context, collector, 'all');
  const recordersOf = context.resolver(STRATUM_FIELDS, (fields) => {
    const whose = readWhose(fields);
    const record = recorderFor(context, collector, whose);
    const isBlank = (field: BlankField): boolean =>
      context.translate(field, fields[field] ?? 'all') === '' && context.fills(field);
    return { record, isOfCause: whose.cause !== 'all', blank: (['sex', 'age'] as const).filter(isBlank) };
  });
  collector.hasMissingValues ||= context.settings.absent === 'missing';
  const marksEmptyCells = layout.sums || context.settings.absent === 'zero';
  const timesOf = context.resolver(TIME_FIELDS, timeReader(context));
  const hasCauses = context.has('cause');
  const hasQx = layout.values.some(({ holds }) => holds === 'qx');

  function read({ cells, line }: Row): void {
    const recorderAt = recordersOf(cells);
    const timeAt = timesOf(cells);
    for (let i = 0; i < layout.values.length; i++) {
      const column = layout.values[i];
      const value = numberIn(context, column, cells, hasCauses && attempt(() => recorderAt(i))?.isOfCause);
      // A life table's rows have no period.
      if (Number.isNaN(value) && hasQx) continue;
      const slot = column.holds === 'qx' ? TIMELESS : timeAt(i);
      if (slot === TOTAL) {
        warnings.add('a total over periods was left out', placeInTable(table, line));
        continue;
      }
      // Even a row without values must name a stratum: it could be a heading for the rows under it.
      const { record, blank } = recorderAt(i);
      if (slot.phantom) {
        if (value) throw slot.phantom;
      } else if (!Number.isNaN(value)) {
        for (const field of blank) collector.blankFields.add(field);
        record(column.holds, slot, value, line, isProvisional(column.of(cells), column.flag?.of(cells)));
      } else {
        collector.hasMissingValues ||= column.holds === 'deaths' || column.holds === 'unnamed';
        if (slot.covers === 'day' || marksEmptyCells) record(column.holds, slot, SUPPRESSED, line);
        const cell = column.of(cells);
        if (isWithheld(cell))
          warnings.add(`"${cell}" was read as missing, not as zero`, placeInTable(table, line, column.name));
      }
    }
  }

  const hasValues = (cells: Cell[]): boolean =>
    layout.values.some(({ of }) => of(cells) === ':' || isNumeral(of(cells)));
  const hasPeriod = (cells: Cell[]): boolean => typeof attempt(() => timesOf(cells)(0)) === 'object';
  readRows(context, read, context.periodsAcross || hasQx ? hasValues : hasPeriod);
}
