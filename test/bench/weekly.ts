/** The weekly job, one new week for every region, beside release 0.1.0. REGIONS sets another size than 1,500. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { table } from '../../lib/cli/output.ts';
import { lacksShared, shared } from '../support/needs.ts';
import { releasedCommand } from '../support/released.ts';
import { strataCsv, weeklyVintagesCsv } from '../support/strata.ts';
import { medianRun, timedGraunt } from '../support/whole-process.ts';

const REGIONS = Number(process.env.REGIONS ?? 1500);
const WEEKS = [
  { week: '2025-W11', now: '2025-03-19' },
  { week: '2025-W12', now: '2025-03-26' },
  { week: '2025-W13', now: '2025-04-02' },
];
const FIRST_RUNS = 9;

const scratch = mkdtempSync(join(tmpdir(), 'graunt-'));
const released = releasedCommand(scratch);

function fileOf(name, text) {
  writeFileSync(join(scratch, name), text);
  return join(scratch, name);
}

function run(command, args, store) {
  // Or this run would wait for the disk to take the last one's files.
  execFileSync('sync');
  const start = Date.now();
  const usage = timedGraunt(['run', ...args, '--store', store], command);
  const written = readdirSync(store, { recursive: true })
    .map((path) => statSync(join(store, path)))
    .filter((file) => file.isFile() && file.mtimeMs >= start);
  return { ...usage, files: written.length, bytes: written.reduce((sum, { size }) => sum + size, 0) };
}

const lean = fileOf('lean.json', JSON.stringify({ datasets: { default: { wholeHistoryFeeds: false } } }));

/** Takes in the `history` files, and then each of the weeks. */
function timeWeeksAfter(history) {
  const jobs = {
    released: { command: released, options: [], runs: [] },
    usual: { options: [], runs: [] },
    lean: { options: ['--config', lean], runs: [] },
  };
  const stores = mkdtempSync(join(scratch, 'stores-'));
  const weeks = WEEKS.map(({ week, now }) => ({ texts: [strataCsv(REGIONS, week, week)], now }));
  // In turns, so that a slow spell of the machine falls on all three.
  for (const { texts, now } of [{ texts: history, now: '2025-03-12' }, ...weeks]) {
    const files = texts.map((text, i) => fileOf(`deaths-${i}.csv`, text));
    for (const [name, { command, options, runs }] of Object.entries(jobs)) {
      runs.push(run(command, [...files, '--now', now, ...options], join(stores, name)));
    }
  }
  rmSync(stores, { recursive: true });
  for (const job of Object.values(jobs))
    Object.assign(job, { first: job.runs[0], update: medianRun(job.runs.slice(1)) });
  return jobs;
}

const rows = [['work', 'seconds', 'CPU s', 'peak MB', 'files', 'MB written', 'times faster', 'target', '']];

function report(work, figures, before = undefined, { times, shareOfBytes = Infinity } = {}) {
  const { seconds, cpuSeconds, megabytes, files, bytes } = figures;
  const isMet = before?.seconds >= times * seconds && bytes <= shareOfBytes * before.bytes;
  rows.push([
    work,
    ...[seconds.toFixed(1), cpuSeconds.toFixed(1), megabytes.toFixed(0), `${files}`, (bytes / 1e6).toFixed(0)],
    before ? (before.seconds / seconds).toFixed(2) : '',
    times ? `${times} times${shareOfBytes < 1 ? `, ${100 * shareOfBytes}% of the bytes` : ''}` : '',
    times ? (isMet ? 'met' : 'MISSED') : '',
  ]);
}

const jobs = timeWeeksAfter([strataCsv(REGIONS, '2015-W11', '2025-W10')]);
report('First run, 0.1.0', jobs.released.first);
report('First run', jobs.usual.first, jobs.released.first);
report('First run, no whole histories', jobs.lean.first, jobs.released.first);
report('One more week, 0.1.0', jobs.released.update);
report('One more week', jobs.usual.update, jobs.released.update, { times: 3 });
report('One more week, no whole histories', jobs.lean.update, jobs.released.update, { times: 6, shareOfBytes: 0.2 });

const later = timeWeeksAfter([
  strataCsv(REGIONS, '2015-W11', '2023-W10'),
  weeklyVintagesCsv(REGIONS, '2023-W11', '2025-W10'),
]);
report('After two years of weekly uploads, 0.1.0', later.released.update);
report('After two years', later.usual.update, later.released.update);
report('After two years, no whole histories', later.lean.update, later.released.update);

if (!lacksShared()) {
  const args = [shared('data/eurostat/estat_demo_r_mwk_ts.tsv'), '--now', '2025-06-07'];
  const firstRun = (command) => run(command, args, mkdtempSync(join(scratch, 'store-')));
  const pairs = Array.from({ length: FIRST_RUNS }, () => [firstRun(released), firstRun()]);
  const median = (i) => medianRun(pairs.map((pair) => pair[i]));
  report("Eurostat's TSV, 0.1.0", median(0));
  report("Eurostat's TSV", median(1), median(0), { times: 1 });
}

rmSync(scratch, { recursive: true });
console.log(
  `${REGIONS} regions of nine series and ten years. Medians of ${WEEKS.length} weeks, and of ${FIRST_RUNS} runs of the TSV.\n`,
);
console.log(table(rows));
