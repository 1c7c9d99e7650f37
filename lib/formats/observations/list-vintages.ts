/** Turns the deaths of a list into whole weeks, as they were known at the end of each week of registration. */
import { formatDay, lastDay, parseDay, periodHolding, type Span } from '../../series/calendar.ts';
import { formatPeriod } from '../../series/period.ts';
import { groupBy } from '../../series/series.ts';
import type { Warnings } from '../reading.ts';
import type { Collector, Gathered } from './collector.ts';
import type { Listing } from './list.ts';
import { warnOfPartWeeks, weeksTouched } from './whole-weeks.ts';

/** Three years of vintages show the delays; older registrations go into the first. */
const VINTAGES_KEPT = 156;

/** Deaths a week or more before the first registration may be stragglers from weeks that the list does not cover. */
const STRAGGLER_DAYS = 6;

/** A run of empty weeks in which this many deaths were due is a hole in the list, or follows a mistyped year. */
const DEATHS_DUE = 100;

function holesIn(listed: Gathered[], { from, to }: Span): Set<number> {
  const totals = new Map<number, number>();
  for (const { id, growing } of listed) {
    if (id.sex !== 'all' || id.age !== 'all' || id.cause !== 'all') continue;
    for (let week = growing.from; week <= growing.to; week++) {
      if (growing.get(week) > 0) totals.set(week, (totals.get(week) ?? 0) + growing.get(week));
    }
  }
  const usual = [...totals.values()].sort((a, b) => a - b)[totals.size >> 1];
  const holes = new Set<number>();
  const weeks = [from - 1, ...[...totals.keys()].sort((a, b) => a - b), to + 1];
  for (let i = 1; i < weeks.length; i++) {
    if ((weeks[i] - weeks[i - 1] - 1) * usual < DEATHS_DUE) continue;
    for (let week = weeks[i - 1] + 1; week < weeks[i]; week++) holes.add(week);
  }
  return holes;
}

export function sumLists(collector: Collector, { died, registered }: Listing, warnings: Warnings): void {
  const listed = collector.all('listed');
  if (!listed.length) return;
  const { calendar } = listed[0].id;
  const isRegistered = registered.from <= registered.to;
  const start = isRegistered && died.from < registered.from - STRAGGLER_DAYS ? registered.from : died.from;
  const whole = weeksTouched(calendar, { from: start + 6, to: died.to - 6 });
  const touched = weeksTouched(calendar, died);
  const edges = [touched.from, touched.to].filter((week) => week < whole.from || week > whole.to);
  warnOfPartWeeks(
    edges.map((week) => formatPeriod(calendar, week)),
    warnings,
  );
  if (start > died.from) warnings.add('deaths from before the first date of registration were left out');
  const holes = holesIn(listed, whole);
  if (holes.size)
    warnings.add(`${holes.size} weeks with no deaths at all were read as missing: check the list's dates`);

  const end = Math.max(registered.to, died.to);
  const last = periodHolding(calendar, end);
  const first = isRegistered ? Math.min(last, Math.max(whole.from, last - VINTAGES_KEPT + 1)) : last;
  const vintageOf = ({ asOf }: Gathered): number =>
    asOf ? Math.max(first, periodHolding(calendar, parseDay(asOf))) : last;

  for (const [id, parts] of groupBy(listed, ({ id }) => id)) {
    const byVintage = groupBy(parts, vintageOf);
    const known = new Map<number, number>();
    for (let vintage = first; vintage <= last; vintage++) {
      // A vintage restates the weeks from the earliest that changed.
      let changed = vintage === first ? whole.from : vintage;
      for (const { growing } of byVintage.get(vintage) ?? []) {
        changed = Math.min(changed, growing.from);
        for (let week = growing.from; week <= growing.to; week++) {
          if (growing.get(week) > 0) known.set(week, (known.get(week) ?? 0) + growing.get(week));
        }
      }
      const from = Math.max(changed, whole.from);
      const to = Math.min(vintage, whole.to);
      if (from > to) continue;
      const asOf = isRegistered ? formatDay(Math.min(lastDay(calendar, vintage), end)) : '';
      const growing = collector.seriesFor(id, 'whole', asOf);
      for (let week = from; week <= to; week++) if (!holes.has(week)) growing.set(week, known.get(week) ?? 0);
    }
  }
}
