import type { Calendar } from '../series/calendar.ts';
import type { Series, Vintage } from '../series/series.ts';
import { sum } from '../stats/summary.ts';
import { chainLadder, finalIn } from './chain-ladder.ts';
import type { Report } from './completeness.ts';
import { type Delays, LEAST_SAMPLES, learnDelays } from './delays.ts';
import { doubtAbout } from './doubt.ts';
import { root } from './interval.ts';
import { type Clock, horizonOf, type Release, releasesOf, thinned } from './releases.ts';

/** Clocks are compared on how the estimates of this many newest periods were revised by this many latest releases. */
const TRIAL = { periods: 3, releases: 4 };
/** Another clock replaces `schedule` only if its revisions are under this share of that one's. */
const CLEARLY_LESS = 0.8;

export interface RegionDelays {
  /** Of the largest series. Undefined until there is a history of delays. */
  overall?: Delays;
  /** Undefined for a series that is too new, or that the vintages do not hold. */
  of(stratum: string): Delays | undefined;
  /** A note, where the delays are in doubt. */
  doubt?: string;
}

/** What one region's vintages show of the delays in one calendar; undefined if it has no deaths in that calendar. */
export function regionDelays(snapshots: Required<Vintage>[], calendar: Calendar): RegionDelays | undefined {
  const releases = releasesOf(snapshots, calendar);
  if (releases.length === 0) return undefined;
  if (releases.length <= LEAST_SAMPLES) return { of: () => undefined };
  const strata = releases[releases.length - 1].strata();
  const largest = [...strata].reduce((a, b) => (deathsIn(b[1]) > deathsIn(a[1]) ? b : a));
  const clock = bestClock(largest, releases);
  const used = thinned(releases, clock);

  const learn = (stratum: string, guide?: Delays): Delays | undefined => {
    const counts = strata.get(stratum);
    return counts && learnDelays(reportsOf([stratum, counts], used, clock), horizonOf(calendar), guide);
  };
  const [largestStratum] = largest;
  const overall = learn(largestStratum);
  return {
    overall,
    of: (stratum) => (stratum === largestStratum ? overall : learn(stratum, overall)),
    doubt: overall && doubtAbout(overall, releases, clock),
  };
}

type Keyed = [stratum: string, latest: Series];

const deathsIn = ({ values }: Series): number => sum(values.filter(Number.isFinite));

const reportsOf = ([stratum, latest]: Keyed, releases: Release[], clock: Clock): Report[] =>
  releases.map(({ newest, time, strata }) => ({
    newest,
    time: time[clock],
    counts: strata().get(stratum) ?? { ...latest, values: new Float64Array() },
  }));

/** Dates alone cannot tell a later schedule from a late upload. The counts can: the wrong clock makes estimates jump. */
function bestClock(series: Keyed, releases: Release[]): Clock {
  const differs = (clock: Clock): boolean => {
    const offsets = releases.map(({ time }) => time[clock] - time.schedule);
    return Math.max(...offsets) - Math.min(...offsets) > 0.01;
  };
  const others = (['newest', 'date'] as const).filter(differs);
  if (others.length === 0) return 'schedule';
  const revisions = others.map((clock) => revisionsBy(clock, series, releases));
  const least = Math.min(...revisions);
  const isBetter = least < CLEARLY_LESS * revisionsBy('schedule', series, releases);
  return isBetter ? others[revisions.indexOf(least)] : 'schedule';
}

function revisionsBy(clock: Clock, series: Keyed, releases: Release[]): number {
  const horizon = horizonOf(series[1].calendar);
  const ladders = releases
    .map((_, i) => releases.slice(0, i + 1))
    .slice(1)
    .slice(-TRIAL.releases - 1)
    .map((known) => chainLadder(reportsOf(series, thinned(known, clock), clock), horizon));
  let total = 0;
  for (let i = 1; i < ladders.length; i++) {
    const before = ladders[i - 1];
    for (let period = before.newest; period > before.newest - TRIAL.periods; period--) {
      total += Math.abs(root(finalIn(ladders[i], period)) - root(finalIn(before, period))) || 0;
    }
  }
  return total;
}
