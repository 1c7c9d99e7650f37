/** The Human Mortality Database's Short-term Mortality Fluctuations. */
import { yearAndNumber } from '../../series/calendar.ts';
import { buildSeries, byKey, extent, type Series, seriesKey, valueAt } from '../../series/series.ts';
import { plain } from '../cells/words.ts';
import { below, columnAt, columnNamed, type Format, type Head, type Layout, type ValueColumn } from './layout.ts';
import { nationalWeeks } from './national-weeks.ts';

function commonColumns(head: Head, regionName: string): Layout['columns'] | undefined {
  const [region, year, week, sex] = [regionName, 'year', 'week', 'sex'].map((name) => columnNamed(head, name));
  return region && year && week && sex && { ...nationalWeeks(head, { region, year, week }), sex };
}

/** `D0_14` and `R0_14` in the pooled file; in a country's, `0-14` twice, for deaths and for rates. */
function bandColumns(head: Head): ValueColumn[] {
  const bands = head.header.cells.flatMap((cell, index) => {
    const [, kind, age] = /^([dr]?) ?(\d+[-_ ]\d+|\d+ ?[p+]|total)$/.exec(plain(cell)) ?? [];
    return age ? [{ kind, age, column: columnAt(head, index) }] : [];
  });
  const firsts = bands.filter((band) => band === bands.find(({ age }) => age === band.age));
  const seconds = bands.filter((band) => !firsts.includes(band));
  const sumOf = (some: typeof bands): number =>
    some
      .flatMap(({ column }) => head.below.map(({ cells }) => Number.parseFloat(`${column.of(cells)}`) || 0))
      .reduce((a, b) => a + b, 0);
  // Deaths come first, unless someone has moved the columns; rates are the far smaller numbers.
  const counts = bands.some(({ kind }) => kind)
    ? bands.filter(({ kind }) => kind === 'd')
    : sumOf(seconds) > sumOf(firsts)
      ? seconds
      : firsts;
  return counts.flatMap((count): ValueColumn[] => {
    const fixed = { age: count.age };
    const deaths: ValueColumn = { ...count.column, holds: 'deaths', fixed };
    const rate = bands.find((band) => band.age === count.age && band !== count);
    // Rates are annualised over 52 weeks.
    const derive: ValueColumn['derive'] = (own, numberIn) => (own > 0 && (52 * numberIn(deaths)) / own) || NaN;
    return rate ? [deaths, { ...rate.column, holds: 'population', fixed, derive }] : [deaths];
  });
}

/** A week without deaths has a rate of 0, which hides its population. HMD uses one a year, so another week has it. */
function fillPopulation(population: Series, deaths: Series): Series {
  const yearOf = (period: number): number => yearAndNumber(population.calendar, period).year;
  return buildSeries(population, extent([population, deaths]), (period) => {
    if (valueAt(deaths, period) !== 0) return valueAt(population, period);
    let otherYear = NaN;
    for (let distance = 1; distance <= 104; distance++) {
      for (const near of [period - distance, period + distance]) {
        const value = valueAt(population, near);
        if (value && yearOf(near) === yearOf(period)) return value;
        otherYear ||= value;
      }
    }
    return otherYear;
  });
}

function fillPopulations(series: Series[]): Series[] {
  const keyed = byKey(series);
  return series.map((each) => {
    const deaths = each.measure === 'population' && keyed.get(seriesKey({ ...each, measure: 'deaths' }));
    return deaths ? fillPopulation(each, deaths) : each;
  });
}

export const stmfOutput: Format = {
  name: 'STMF',
  layoutOf(head) {
    const columns = commonColumns(head, 'countrycode') ?? commonColumns(head, 'country');
    const values = columns ? bandColumns(head) : [];
    // Without rates or HMD's own names, it is somebody's table of age bands.
    const isHmds = values.some(({ holds, name }) => holds === 'population' || /^d/i.test(name));
    return columns && isHmds ? { ...below(head), columns, values, finish: fillPopulations } : undefined;
  },
};

export const stmfInput: Format = {
  name: 'STMF input',
  layoutOf(head) {
    const columns = commonColumns(head, 'popcode');
    const [from, interval, deaths] = ['age', 'ageinterval', 'deaths'].map((name) => columnNamed(head, name));
    if (!columns || !from || !interval || !deaths) return undefined;
    const age: typeof from = {
      name: from.name,
      of(cells) {
        const first = from.of(cells);
        const width = interval.of(cells);
        if (!/^\d/.test(`${first}`)) return first;
        return width === '+' ? `${+first}+` : `${+first}-${+first + +width - 1}`;
      },
    };
    return { ...below(head), columns: { ...columns, age }, values: [{ ...deaths, holds: 'deaths' }] };
  },
};
