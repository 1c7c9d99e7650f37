/** A function's processes. Starting one takes longer than most tests, so a deployment leaves them warm for the next. */
import { fork } from 'node:child_process';
import { join } from 'node:path';
import { createInterface } from 'node:readline';

/** By how they were launched. */
const warm = new Map();

const replyOf = ({ child, log }) =>
  new Promise((resolve, reject) => {
    const died = () => reject(new Error(`the function died:\n${log.slice(-20).join('\n')}`));
    child.once('close', died).once('message', (message) => {
      child.off('close', died);
      resolve(message);
    });
  });

async function coldStart({ args, env, execArgv }, log) {
  const child = fork(join(import.meta.dirname, 'runtime.ts'), args, { env, execArgv, silent: true });
  const instance = { child, log };
  for (const input of [child.stdout, child.stderr]) {
    createInterface({ input }).on('line', (line) => instance.log.push(line));
  }
  const start = await replyOf(instance);
  return Object.assign(instance, { start, cpuMs: start.cpuMs });
}

/** One that was launched just so and left warm, or else a new one. Its output goes to `log`. */
export async function takeInstance(launch, log) {
  const instance = warm.get(JSON.stringify(launch))?.pop();
  return instance ? Object.assign(instance, { log }) : coldStart(launch, log);
}

export function ask(instance, message) {
  instance.child.send(message);
  return replyOf(instance);
}

export function leaveWarm(launch, instances) {
  const key = JSON.stringify(launch);
  warm.set(key, [...(warm.get(key) ?? []), ...instances]);
}

export function stopWarmInstances() {
  for (const { child } of [...warm.values()].flat()) child.kill();
  warm.clear();
}
