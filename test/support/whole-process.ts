import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const CLI = fileURLToPath(new URL(`../../${process.env.GRAUNT_CLI ?? 'dist/graunt.js'}`, import.meta.url));
const REPORT_USAGE =
  "data:text/javascript,import{writeSync}from'node:fs';import{isMainThread}from'node:worker_threads';isMainThread&&process.on('exit',()=>writeSync(3,JSON.stringify(process.resourceUsage())))";

/** Runs a program to its end, and times it from launch to exit. */
export function timed(program, args) {
  const start = performance.now();
  const { error, status, output } = spawnSync(program, args, {
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    encoding: 'utf8',
    maxBuffer: 2 ** 29,
  });
  if (error || status !== 0) throw new Error(`${program} failed: ${error?.message ?? output[2]}`);
  return { seconds: (performance.now() - start) / 1000, stdout: output[1], usage: output[3] };
}

export const medianRun = (runs) => runs.toSorted((a, b) => a.seconds - b.seconds)[runs.length >> 1];

/** The command's time, peak memory and output. GRAUNT_NODE names another Node than this one. */
export function timedGraunt(args, command = CLI) {
  const node = process.env.GRAUNT_NODE ?? process.execPath;
  const { seconds, stdout, usage } = timed(node, ['--import', REPORT_USAGE, command, ...args]);
  const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(usage);
  return { seconds, cpuSeconds: (userCPUTime + systemCPUTime) / 1e6, megabytes: maxRSS / 1024, stdout };
}

/** `graunt analyse --format csv`, with its rows by column name. */
export function timedAnalysis(args) {
  const { seconds, megabytes, stdout } = timedGraunt(['analyse', ...args, '--format', 'csv']);
  const [header, ...lines] = stdout.trim().split('\n');
  const names = header.split(',');
  const rows = lines.map((line) =>
    Object.fromEntries(line.split(',', names.indexOf('status') + 1).map((cell, i) => [names[i], cell])),
  );
  return { seconds, megabytes, rows };
}
