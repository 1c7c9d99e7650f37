import { formatDay, lastDay, parseDay, periodHolding } from '../../lib/series/calendar.ts';
import { formatPeriod, spanOf } from '../../lib/series/period.ts';
import { seededRandom } from '../../lib/stats/random.ts';
import { remember } from '../../lib/stats/remember.ts';

const STRATA = { 'f,0-64': 0.06, 'f,65+': 0.44, 'm,0-64': 0.11, 'm,65+': 0.39 };

/**
 * Graunt CSV for `count` regions of 40 to 1,000 deaths a week, each of two sexes and two ages: nine series with their
 * totals. The counts are Poisson around a winter peak, and `scale(label)` multiplies a week's.
 */
export function strataCsv(count, from, to, scale = () => 1) {
  const [first, last] = [spanOf('iso', from).from, spanOf('iso', to).to];
  const random = seededRandom(first);
  const weeks = Array.from({ length: last - first + 1 }, (_, i) => {
    const label = formatPeriod('iso', first + i);
    return { label, factor: scale(label) * (1 + 0.12 * Math.cos((2 * Math.PI * (first + i)) / 52.18)) };
  });
  const parts = ['region,sex,age,period,deaths\n'];
  for (let i = 0; i < count; i++) {
    const level = 40 * 25 ** ((i % 10) / 9);
    for (const [stratum, share] of Object.entries(STRATA)) {
      const rows = weeks.map(
        ({ label, factor }) => `R${i},${stratum},${label},${random.poisson(level * share * factor)}\n`,
      );
      parts.push(rows.join(''));
    }
  }
  return parts.join('');
}

/** The week that ended `weeks` before the last whole one: a stack takes its date from the clock. */
export const weeksAgo = (weeks) =>
  formatPeriod('iso', periodHolding('iso', parseDay(new Date().toISOString())) - 1 - weeks);

/** `strataCsv`, with each week as a vintage of the Wednesday after it: what weekly uploads leave in a store. */
export function weeklyVintagesCsv(count, from, to) {
  const [header, ...rows] = strataCsv(count, from, to).trim().split('\n');
  const asOf = remember((week) => formatDay(lastDay('iso', spanOf('iso', week).to) + 3));
  return [`${header},as_of`, ...rows.map((row) => `${row},${asOf(row.split(',')[3])}`), ''].join('\n');
}
