import { slug } from '../series/slug.ts';
import { compareText, stratumKey } from '../series/stratum.ts';
import { atomFile } from './atom.ts';
import { type FeedContext, provenanceOf, type RegionHeader, stalenessOf } from './context.ts';
import { historyCsv, totalsCsv } from './csv.ts';
import { EXPLANATION_FILE, explanationFiles } from './explanation.ts';
import { advisedRow, episodeRow } from './feed-rows.ts';
import { round } from './figures.ts';
import { type AnyBody, type FeedFile, jsonFile, regionFolder } from './files.ts';
import { hideSmallCounts } from './hiding/region.ts';
import type { RegionData, ShownRegion } from './region-data.ts';
import type { FeedAdvised, FeedStratum, Link, PublicMessage, RegionIndex } from './schemas.ts';
import { type FeedSeries, feedSeries, recentFiles, seriesEntry, wholeHistoryFiles } from './series.ts';
import { lastDayOf, seriesOf } from './series-list.ts';
import { type RegionSummary, summarise } from './summary.ts';

const LINKS = {
  totals: { href: 'totals.json' },
  episodes: { href: 'episodes.json' },
  alerts: { href: 'alerts.json' },
  atom: { href: 'alerts.atom' },
  csv: { href: 'history.csv' },
  totalsCsv: { href: 'totals.csv' },
};

/** A region with no series to show has no summary, and files only if its parent's or children's link to it. */
export function renderRegion(
  data: RegionData,
  context: FeedContext,
): { files: FeedFile<AnyBody>[]; summary?: RegionSummary } {
  const { hideCountsBelow, siteUrl, wholeHistoryFeeds = true } = context;
  const shown = hideCountsBelow ? hideSmallCounts(data, hideCountsBelow, siteUrl) : data;
  const { population, explanation, family } = shown.evaluation;
  const isLinked = family && (family.children.length > 0 || hasSeries(data));
  if (!hasSeries(shown) && !isLinked) return { files: [] };

  const header = headerOf(shown, context);
  const series = seriesOf(shown.evaluation).map((each) => feedSeries(each, population));
  const totals = series.map(({ id, stratum, own: { about } }) => ({
    id,
    ...stratum,
    method: about.method,
    totals: about.totals,
  }));
  const episodes = shown.episodes.map(episodeRow).sort((a, b) => compareText(b.start, a.start));
  const advised = shown.advised.map(advisedRow).reverse();
  const messages = {
    alerts: shown.alerts.map(published).reverse(),
    advisories: shown.advisories.map(published).reverse(),
  };
  const index = indexOf(shown, header, series, advised, wholeHistoryFeeds);

  const folder = regionFolder(context.dataset, slug(header.region));
  const pathOf = (link: keyof typeof LINKS): string => `${folder}${LINKS[link].href}`;
  const files = series.flatMap((each) => recentFiles(folder, each, header));
  if (wholeHistoryFeeds) {
    for (const each of series) files.push(...wholeHistoryFiles(folder, each, header));
    files.push(historyCsv(pathOf('csv'), series, header), totalsCsv(pathOf('totalsCsv'), series, header));
  }
  if (explanation) files.push(...explanationFiles(folder, explanation, header));
  files.push(
    jsonFile(pathOf('totals'), { feed: 'totals', ...header, series: totals }),
    jsonFile(pathOf('episodes'), { feed: 'episodes', ...header, episodes, advisories: advised }),
    jsonFile(pathOf('alerts'), { feed: 'alerts', ...header, ...messages }),
    atomFile(pathOf('atom'), { ...header, title: `${header.name}, ${header.title}` }, messages.alerts, context),
    jsonFile(`${folder}index.json`, index),
  );
  if (series.length === 0) return { files };
  return { files, summary: summarise({ index, rows: series[0].own.recent, episodes, explanation, ...messages }) };
}

const hasSeries = ({ evaluation }: ShownRegion): boolean =>
  evaluation.assessments.length + evaluation.compared.length > 0;

function headerOf({ evaluation }: ShownRegion, context: FeedContext): RegionHeader {
  const { region, name, upload, assessments, compared } = evaluation;
  const own = assessments.length ? assessments : compared;
  const newest = own.length ? own.reduce((a, b) => (lastDayOf(b) > lastDayOf(a) ? b : a)) : undefined;
  const staleness = newest
    ? stalenessOf(newest.calendar, newest.periods[newest.periods.length - 1].period, context)
    : { stale: false, staleAfter: null };
  const synthetic = context.synthetic || evaluation.synthetic;
  const provenance = provenanceOf({ ...context, synthetic }, upload.receivedAt ? upload : null, staleness);
  return { ...provenance, method: newest?.method ?? context.method, region, name };
}

function indexOf(
  { evaluation }: ShownRegion,
  header: RegionHeader,
  series: FeedSeries[],
  advised: FeedAdvised[],
  hasWholeHistory: boolean,
): RegionIndex {
  const { family, unallocated, explanation } = evaluation;
  const advisedIn = (stratum: FeedStratum): RegionIndex['series'][number]['advisories'] =>
    advised
      .filter((each) => each.calendar === stratum.calendar && stratumKey(each) === stratumKey(stratum))
      .map(({ from, to, expected, excess, ongoing }) => ({ from, to, expected, excess, ongoing }));
  return {
    feed: 'region',
    ...header,
    parent: family?.parent === undefined ? null : relative(family.parent),
    children: family?.children.map(relative) ?? [],
    isSum: family?.isSum ?? false,
    series: series.map((each) => seriesEntry(each, advisedIn(each.stratum), hasWholeHistory)),
    unallocated: unallocated.map((each) => ({ ...each, deaths: round(each.deaths) })),
    links: {
      ...LINKS,
      ...(hasWholeHistory ? {} : { csv: null, totalsCsv: null }),
      explanation: explanation ? { href: EXPLANATION_FILE } : null,
    },
  };
}

const relative = (region: string): Link & { region: string } => ({ region, href: `../${slug(region)}/index.json` });

/** Field by field, so that nothing added to messages becomes public unseen. */
function published<Kind>(message: Omit<PublicMessage, 'kind'> & { kind: Kind }): typeof message {
  const { id, kind, dataset, region, period, severity, subject, text, issuedAt, link } = message;
  return { id, kind, dataset, region, period, severity, subject, text, issuedAt, link };
}
