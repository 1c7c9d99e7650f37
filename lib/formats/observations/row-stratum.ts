import { formatAge } from '../../series/age.ts';
import { formatDay } from '../../series/calendar.ts';
import type { Stratum } from '../../series/stratum.ts';
import { remember } from '../../stats/remember.ts';
import { parseAge, parseCause, parseLabel, parseSex } from '../cells/strata.ts';
import { attempt, CellError } from '../cells/words.ts';
import type { Fields } from '../layouts/layout.ts';
import { type Cell, placeInTable } from '../tables/table.ts';
import type { Collector } from './collector.ts';
import type { TableContext } from './table-context.ts';

export interface Whose extends Stratum {
  region: string;
  asOf: string;
}

/** Ages such as 0, 15, 65 and 85, with no others between them, are where bands begin. */
function bandsByFirstAge(context: TableContext): Map<string, string> {
  const starts = new Set<number>();
  for (const cell of context.distinct(['age'])) {
    const age = attempt(() => parseAge(context.translate('age', cell))) ?? 'unknown';
    if (age === 'all' || age === 'unknown') continue;
    const start = Number(age.replace('+', ''));
    if (start !== 1 && start % 5 !== 0) return new Map();
    starts.add(start);
  }
  const sorted = [...starts].sort((a, b) => a - b);
  const isLifeTable = context.layout.values.some(({ holds }) => holds === 'qx');
  if (sorted.length < 3 || sorted[0] !== 0 || isLifeTable) return new Map();
  const bands = sorted.map((from, i) => formatAge({ from, to: (sorted[i + 1] ?? Infinity) - 1 }));
  const doubt = `the ages were read as the first of the bands ${bands.join(', ')}`;
  context.warnings.add(`${doubt}: if they are others, write them in input.codes.age`, placeInTable(context.table));
  return new Map(sorted.map((start, i) => [`${start}`, bands[i]]));
}

/** Reads whose a value is. An empty sex or age is `blank`: the total in a table of counts, unknown in a list. */
export function whoseReader(
  context: TableContext,
  { regionNames }: Collector,
  blank: 'all' | 'unknown',
): (fields: Fields) => Whose {
  const { settings } = context;
  const unnamedRegion = (): string => {
    if (!context.fills('region')) return settings.region ?? 'all';
    if (blank === 'unknown') return blank;
    throw new CellError('is empty, though other rows name a region').about('region', '');
  };
  const bands = remember(() => (blank === 'all' ? bandsByFirstAge(context) : new Map<string, string>()));
  const ageOf = remember((cell: Cell): string => {
    const age = parseAge(cell, settings.upperAge);
    return bands().get(age) ?? age;
  });
  const sexOf = remember(parseSex);
  return (fields) => {
    const region = context.parse(fields, 'region', parseLabel) || unnamedRegion();
    const name = context.parse(fields, 'regionName', parseLabel);
    if (name && name !== region) regionNames.set(region, name);
    const absent = (field: keyof Fields): typeof blank => (field in fields ? blank : 'all');
    return {
      region,
      sex: context.parse(fields, 'sex', sexOf) ?? absent('sex'),
      age: context.parse(fields, 'age', ageOf) ?? absent('age'),
      cause: context.parse(fields, 'cause', parseCause) || absent('cause'),
      asOf: context.parse(fields, 'asOf', (cell) => formatDay(context.requireDay(cell))) ?? '',
    };
  };
}
