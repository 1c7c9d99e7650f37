/** `graunt run`, as whole processes, against its targets. */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { table } from '../../lib/cli/output.ts';
import { weeklyCsv } from '../support/deaths.ts';
import { lacksShared, shared } from '../support/needs.ts';
import { medianRun, timedGraunt } from '../support/whole-process.ts';

const scratch = mkdtempSync(join(tmpdir(), 'graunt-'));
const rows = [['work', 'seconds', 'peak MB', 'target', '']];

/** With several files, each goes in turn, and the median run is reported. */
function measure(work, files, store, { seconds: limit, megabytes: memory } = {}) {
  const runs = files.map((file) => timedGraunt(['run', file, '--store', join(scratch, store)]));
  const { seconds, megabytes } = medianRun(runs);
  const target = [limit && `${+limit.toFixed(1)} s`, memory && `${memory} MB`].filter(Boolean).join(', ');
  const missed = seconds > limit || megabytes > memory;
  rows.push([work, seconds.toFixed(2), megabytes.toFixed(0), target, target && (missed ? 'MISSED' : 'met')]);
  return seconds;
}

function fileOf(text, number = 0) {
  writeFileSync(join(scratch, `${number}.csv`), text);
  return join(scratch, `${number}.csv`);
}

function stmfWeek(week) {
  const lines = ['f', 'm', 'all'].flatMap((sex) =>
    ['0-14', '15-64', '65-74', '75-84', '85+', 'all'].map(
      (age) => `AUT,${sex},${age},2020-W${week},${150 * (sex === 'all' ? 2 : 1) * (age === 'all' ? 5 : 1)}\n`,
    ),
  );
  return fileOf(`region,sex,age,period,deaths\n${lines.join('')}`, week);
}

if (!lacksShared()) {
  measure('Eurostat TSV, 117 series', [shared('data/eurostat/estat_demo_r_mwk_ts.tsv')], 'eurostat', { seconds: 10 });
  measure('STMF, 576 series', [shared('data/stmf/stmf-2020-09-30.csv.gz')], 'stmf', { seconds: 30, megabytes: 1000 });
  measure('one more week for one region (18 series)', [37, 38, 39, 40, 41].map(stmfWeek), 'stmf', { seconds: 1 });
}

let tenth;
for (const count of [200, 2000]) {
  const regions = Array.from({ length: count }, (_, i) => `R${i}`);
  const history = fileOf(weeklyCsv(regions, '2010-W01', '2019-W51'));
  tenth = measure(`${count} regions of one series, 10 years`, [history], `${count}`, { seconds: tenth && 12 * tenth });
  measure('one more week for one of them', [fileOf(weeklyCsv(['R0'], '2019-W52', '2019-W52'))], `${count}`);
}

rmSync(scratch, { recursive: true });
console.log(table(rows));
