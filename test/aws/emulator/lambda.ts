/** A synthesized function: its bundle, run in processes of its own, with its own environment and role. */
import { join } from 'node:path';
import { ask, leaveWarm, takeInstance } from './instances.ts';

export function startFunction({ folder, Handler, Environment, Role, MemorySize, Timeout }, server) {
  const [module, name] = Handler.split('.');
  const [idle, log, runs, starts] = [[], [], [], []];
  const busy = new Set();

  // Benchmarks measure true cold starts; tests only want them over.
  const compileCache = process.env.VITEST && { NODE_COMPILE_CACHE: `${folder}.cache` };
  const launch = {
    args: [join(folder, `${module}.mjs`), name],
    env: { ...Environment.Variables, ...server.environment(Role), ...compileCache },
    execArgv: [`--max-old-space-size=${Math.floor(0.9 * MemorySize)}`],
  };

  async function newInstance() {
    const instance = await takeInstance(launch, log);
    starts.push(instance.start);
    return instance;
  }

  return {
    log,
    /** The CPU time of each invocation, with its process's peak memory so far. */
    runs,
    starts,
    /** What the function is told that it has. Nothing stops it. */
    timeLimitMs: 1000 * Timeout,
    /** Set it to 1 to test a pace. */
    pausesShortenedBy: 100,
    async invoke(event) {
      const { timeLimitMs, pausesShortenedBy } = this;
      const instance = idle.pop() ?? (await newInstance());
      busy.add(instance);
      const { result, error, cpuMs, peakMb } = await ask(instance, { event, timeLimitMs, pausesShortenedBy });
      runs.push({ cpuMs: cpuMs - instance.cpuMs, peakMb });
      instance.cpuMs = cpuMs;
      busy.delete(instance);
      idle.push(instance);
      if (error) throw new Error(error);
      return result;
    },
    leaveWarm: () => leaveWarm(launch, idle.splice(0)),
    /** The next invocation starts cold. */
    stop() {
      for (const { child } of [...idle.splice(0), ...busy]) child.kill();
      busy.clear();
    },
  };
}
