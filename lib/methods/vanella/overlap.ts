/** Which regions hold others, so that no sum counts a death twice. */
import { extent, type Series, valueAt } from '../../series/series.ts';
import { compareText } from '../../series/stratum.ts';

/** Groups of countries, and totals. */
const GROUP = /^(?:all|total|world|europe|european union.*|euro area.*|(?:EU|EA|EEA|EFTA|OECD)[\d_]*)$/i;
/** Codes of ISO 3166, NUTS and the HMD: a part's code starts with its whole's (ES, ES1, ES11; GBR, GBR_SCO). */
const CODE = /^[A-Z]{2}[A-Z\d_-]*$/;
/** Nations whose parts go by name. */
const NAMED_PARTS: [whole: RegExp, part: RegExp][] = [
  [/^(?:UK|GBR?|United Kingdom)$/i, /^(?:UK[C-N]\d*|GB[R_-].+|England.*|Wales|Scotland|Northern Ireland)$/i],
  [
    /^(?:USA?|United States.*)$/i,
    new RegExp(
      `^(?:${[
        'Alabama|Alaska|Arizona|Arkansas|California|Colorado|Connecticut|Delaware|District of Columbia|Florida|Georgia',
        'Hawaii|Idaho|Illinois|Indiana|Iowa|Kansas|Kentucky|Louisiana|Maine|Maryland|Massachusetts|Michigan|Minnesota',
        'Mississippi|Missouri|Montana|Nebraska|Nevada|New (?:Hampshire|Jersey|Mexico|York|York City)|Ohio|Oklahoma',
        '(?:North|South) (?:Carolina|Dakota)|Oregon|Pennsylvania|Rhode Island|Tennessee|Texas|Utah|Vermont',
        '(?:West )?Virginia|Washington|Wisconsin|Wyoming',
      ].join('|')})$`,
      'i',
    ),
  ],
];

const namedAsHolding = (whole: string, part: string): boolean =>
  GROUP.test(whole) ||
  (CODE.test(whole) && part.startsWith(whole)) ||
  NAMED_PARTS.some(([nation, parts]) => nation.test(whole) && parts.test(part));

/**
 * Whether one region holds another, judged from the names and the weekly deaths of every region.
 * A nation is known among its states, whatever their names, by its deaths being their sum.
 */
export function containment(totals: Series[]): (whole: string, part: string) => boolean {
  const deaths = new Map(totals.map((series) => [series.region, series]));
  const nation = totalOfTheOthers(totals);
  return (whole, part) => {
    if (whole === part) return false;
    if (whole === nation) return true;
    const larger = deaths.get(whole);
    const smaller = deaths.get(part);
    return namedAsHolding(whole, part) && !(larger && smaller && isOftenSmaller(larger, smaller));
  };
}

/** A few weeks may be smaller, where the two were revised at different times. */
function isOftenSmaller(a: Series, b: Series): boolean {
  const differences = a.values.map((count, i) => count - valueAt(b, a.start + i)).filter(Number.isFinite);
  return differences.filter((difference) => difference < 0).length > differences.length / 20;
}

/** Separate counts differ from week to week by Poisson noise at least; a total and its parts hardly at all. */
function totalOfTheOthers(totals: Series[]): string | undefined {
  const size = ({ values }: Series): number => values.reduce((most, count) => Math.max(most, count || 0), 0);
  const [largest, ...others] = totals.toSorted((a, b) => size(b) - size(a) || compareText(a.region, b.region));
  if (others.length === 0) return undefined;
  const remainder = (period: number): number =>
    others.reduce((left, series) => left - (valueAt(series, period) || 0), valueAt(largest, period));
  let weeks = 0;
  let quiet = 0;
  const { from, to } = extent([largest]);
  for (let period = from + 1; period <= to; period++) {
    const deaths = valueAt(largest, period);
    const left = remainder(period);
    const change = left - remainder(period - 1);
    if (Number.isNaN(change)) continue;
    weeks++;
    quiet += Number(Math.abs(left) < deaths / 4 && Math.abs(change) < 0.5 * Math.sqrt(deaths));
  }
  return quiet > 0.6 * weeks ? largest.region : undefined;
}
