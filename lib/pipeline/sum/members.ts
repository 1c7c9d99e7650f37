/** A dataset's regions as the sum stage reads them. */
import { PART_PERIODS } from '../../alerts/spread.ts';
import { isDeaths } from '../../analysis/filters.ts';
import type { Term } from '../../analysis/sum-of-regions.ts';
import { VINTAGES_USED } from '../../delays/index.ts';
import type { Part } from '../../series/evaluation.ts';
import type { Series } from '../../series/series.ts';
import { isTotal } from '../../series/stratum.ts';
import { remember } from '../../stats/remember.ts';
import { inBatches, load } from '../../store/documents.ts';
import { PREFIX, placeOf, regionKey } from '../../store/keys.ts';
import { changesAnything } from '../../store/ledger/layer.ts';
import { type Ledger, snapshots } from '../../store/ledger/ledger.ts';
import type { ObjectStore } from '../../store/ports.ts';
import { type Excerpt, loadExcerpt } from '../../store/result.ts';

export interface Member extends Term {
  ledger: Ledger;
  ledgerEtag: string;
  resultEtag?: string;
  hasDeaths: boolean;
  /** As they stand. */
  series(): Series[];
  /** What others need of its result, read when first asked for. */
  findings(): Promise<Findings | undefined>;
}

export interface Findings {
  basis: Excerpt['basis'];
  /** Absent where it has no total. */
  part?: Part;
}

export async function membersOf(store: ObjectStore, dataset: string): Promise<Map<string, Member>> {
  const results = new Map((await store.list(`${PREFIX.results}${dataset}/`)).map((each) => [each.key, each]));
  const members = new Map<string, Member>();
  const listed = await store.list(`${PREFIX.ledgers}${dataset}/`);
  for (const stored of await inBatches(listed, ({ key }) => load<Ledger>(store, key))) {
    if (!stored) continue;
    const ledger = stored.content;
    const place = placeOf(dataset, ledger.region);
    const series = remember(() => snapshots(ledger, 1).at(-1)?.series ?? []);
    const origins = ledger.layers.filter(changesAnything).map(({ origin }) => origin);
    members.set(ledger.region, {
      region: ledger.region,
      ledger,
      ledgerEtag: stored.etag,
      resultEtag: results.get(regionKey(PREFIX.results, place))?.etag,
      hasDeaths: series().some(isDeaths),
      dates: origins.map(({ asOf, upload }) => asOf ?? upload.receivedAt.slice(0, 10)),
      snapshots: () => snapshots(ledger, VINTAGES_USED),
      series,
      findings: remember(async () => {
        const excerpt = await loadExcerpt(store, place, PART_PERIODS);
        return excerpt && findingsIn(excerpt);
      }),
    });
  }
  return members;
}

function findingsIn({ basis, evaluation }: Excerpt): Findings {
  const { region, name, assessments } = evaluation;
  const total = assessments.find(isTotal);
  if (!total) return { basis };
  const assessment = { ...total, periods: total.periods.slice(-PART_PERIODS), totals: [], notes: [] };
  return { basis, part: { region, name, assessment } };
}
