import type { DatasetSettings } from '../config/dataset.ts';
import { namesIn, regionName } from '../config/region-name.ts';
import { hierarchyOf, type Parents } from '../series/hierarchy.ts';
import type { Vintage } from '../series/series.ts';
import { remember } from '../stats/remember.ts';
import { readFiles } from './files.ts';
import { regionsIn } from './selection.ts';

export interface DatasetFiles {
  vintages: Vintage[];
  nameOf(region: string): string;
  /** Every region, sums included. */
  codes: string[];
  /** As the analysis takes them. */
  regions: { region?: string[]; parents?: Parents; uploadedParents?: Map<string, string> };
}

/** Reads files as the dataset's, and finds the regions that `--region` names, sums included. */
export async function readDataset(
  files: string[],
  dataset: DatasetSettings,
  flags: { region?: string[]; now?: Date },
): Promise<DatasetFiles> {
  const { vintages, regionNames, parents: uploadedParents } = await readFiles(files, dataset.input, flags.now);
  const names = remember(() => namesIn({ vintages, regionNames }));
  const nameOf = (region: string): string => regionName(region, dataset, names().get(region));
  const stated = vintages.flatMap(({ series }) => series.map(({ region }) => region));
  const sums = hierarchyOf(stated, dataset.parents, Object.fromEntries(uploadedParents ?? [])).parents;
  const region = regionsIn(vintages, flags.region, { nameOf, sums });
  const codes = [...new Set([...stated, ...sums])];
  return { vintages, nameOf, codes, regions: { region, parents: dataset.parents, uploadedParents } };
}
