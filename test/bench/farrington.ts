/** `farrington` beside R's `surveillance`, per fitted week, as whole processes. Target: 150 times faster. */
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { table } from '../../lib/cli/output.ts';
import { firstDay, formatDay } from '../../lib/series/calendar.ts';
import { spanOf } from '../../lib/series/period.ts';
import { largestDifference } from '../reproductions/figure.ts';
import { lacksShared, shared } from '../support/needs.ts';
import { medianRun, timed, timedAnalysis } from '../support/whole-process.ts';

const TARGET = 150;
/** Graunt's time is the median of this many. */
const RUNS = 5;
const R_REGION = 'NL';
const R_WEEKS = 400;

const lacksR = () => spawnSync('Rscript', ['-e', 'library(surveillance)']).status !== 0;

/** R fits too few weeks to spread its start-up over, so a run of one week is taken off. Graunt's start-up stays in. */
function timeR(weeks) {
  const script = fileURLToPath(new URL('farrington.R', import.meta.url));
  const monday = formatDay(firstDay('iso', spanOf('iso', weeks[0].period).from));
  const run = (count) => timed('Rscript', [script, monday, `${weeks.map(({ observed }) => observed)}`, `${count}`]);
  const [startUp, whole] = [run(1), run(R_WEEKS + 1)];
  const expected = whole.stdout.trim().split('\n').map(Number);
  const difference = largestDifference(
    weeks.slice(-expected.length).map((week, i) => [Number(week.expected), expected[i]]),
  );
  return { seconds: whole.seconds - startUp.seconds, difference };
}

const rowOf = (name, weeks, seconds) => [name, `${weeks}`, seconds.toFixed(2), ((1000 * seconds) / weeks).toFixed(3)];

if (!lacksShared()) {
  const totals = [shared('data/eurostat/estat_demo_r_mwk_ts.tsv'), '--method', 'farrington', '--sex', 'all'];
  const runs = Array.from({ length: RUNS }, () => timedAnalysis([...totals, '--from', '2015', '--to', '2024']));
  const { seconds, rows } = medianRun(runs);
  const fitted = rows.filter(({ expected }) => expected).length;
  const results = [
    ['program', 'weeks fitted', 'seconds', 'ms a week'],
    rowOf('graunt, with start-up, reading and writing', fitted, seconds),
  ];
  console.log("farrington on Eurostat's weekly totals, 2015 to 2024.\n");
  if (lacksR()) {
    console.log(`${table(results)}\nR's surveillance package is not installed, so there is nothing to compare with.`);
  } else {
    const r = timeR(timedAnalysis([...totals, '--region', R_REGION, '--to', '2019']).rows);
    const ratio = r.seconds / R_WEEKS / (seconds / fitted);
    console.log(table([...results, rowOf("R's surveillance, less its start-up", R_WEEKS, r.seconds)]));
    console.log(`${ratio.toFixed(0)} times faster: the target of ${TARGET} is ${ratio >= TARGET ? 'met' : 'MISSED'}.`);
    console.log(`Their expected values differ by at most ${r.difference.toFixed(6)}%.`);
  }
}
