import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { type InputFile, run } from '../../adapters/folder/run.ts';
import { describeProblem } from '../../formats/reading.ts';
import { download } from '../../pipeline/schedule/download.ts';
import type { Notice } from '../../store/ports.ts';
import { describeReceipt, isPartlyApplied, type Receipt } from '../../store/receipt.ts';
import { adviceOnHold } from '../../wording/uploads.ts';
import { tuneEngine } from '../engine.ts';
import { type LocalOptions, onTerminal } from '../local.ts';
import { newDatasetCommand, parseTime } from '../options.ts';
import { print, warn, withProgress } from '../output.ts';

export const command = newDatasetCommand('run', 'Run the whole pipeline on a folder: data in, alerts and a site out.', [
  'graunt run deaths.csv --store store',
  'graunt run https://example.org/deaths.csv --store store --config graunt.config.json --dataset national',
])
  .argument('<files...>', 'paths or URLs; each revises those before it')
  .requiredOption('--store <dir>', 'the folder that keeps the data; the site goes to its public/')
  .option('--now <date>', 'act as if it were this date or time', parseTime)
  .action(async (sources: string[], options: LocalOptions & { dataset: string }): Promise<void> => {
    tuneEngine();
    await withProgress('Reading', async (report) => {
      const folder = onTerminal(options, report);
      const files = await Promise.all(sources.map(fetchFile));
      const notices: Notice[] = [];
      let receipts: Receipt[] = [];
      try {
        const onNotice = (notice: Notice): void => void notices.push(notice);
        ({ receipts } = await run(files, { ...folder, onNotice, dataset: options.dataset }));
      } finally {
        for (const receipt of receipts) printReceipt(receipt, options.store);
        // A receipt says all that the notices about its upload do.
        const isOnReceipt = (notice: Notice): boolean => receipts.some(({ id }) => notice.id.startsWith(id));
        for (const notice of notices) if (!isOnReceipt(notice)) folder.onNotice?.(notice);
        if (notices.some(({ kind }) => kind === 'undelivered')) process.exitCode = 1;
      }
    });
  });

function printReceipt(receipt: Receipt, store: string): void {
  const { id, status, held, warnings } = receipt;
  const write = status === 'accepted' ? print : warn;
  write(describeReceipt({ ...receipt, warnings: [] }));
  for (const warning of warnings) warn(`  warning: ${describeProblem(warning)}`);
  if (status === 'held') warn(adviceOnHold(`${id} --store ${store}`, isPartlyApplied(held)));
  if (status !== 'accepted') process.exitCode = 1;
}

async function fetchFile(source: string): Promise<InputFile> {
  if (/^https?:\/\//i.test(source)) {
    const { pathname, hostname } = new URL(source);
    return { name: basename(pathname) || hostname, bytes: await download(source) };
  }
  const bytes = await readFile(source).catch(({ code, message }: NodeJS.ErrnoException) => {
    throw new Error(`${source}: ${code === 'ENOENT' ? 'there is no such file' : message}`);
  });
  return { name: basename(source), bytes };
}
