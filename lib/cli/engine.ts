/** Node's defaults suit a server with cores to spare, and not a run that keeps every core busy. No result depends on this. */
import { availableParallelism } from 'node:os';
import { setFlagsFromString } from 'node:v8';
import { memoryLimit } from '../adapters/memory-limit.ts';

/** Another release may not know the flags, and would complain. */
const MEASURED_ON = 'v24.';

/** Replacing a file waits for the disk in a thread of Node's pool, which has four however many cores there are. */
const DISK_WAITS_PER_CORE = 6;

/** Collecting less often can double a thread's memory, which the largest regions allowed then bring near to this. */
const AMPLE_BYTES_PER_CORE = 3 * 2 ** 30;

/**
 * Call it once the code is loaded, since Node's compiled modules are good only for the default flags,
 * and before any file is read without blocking, which fixes the size of the pool.
 */
export function tuneEngine(): void {
  if (!process.version.startsWith(MEASURED_ON)) return;
  const cores = availableParallelism();
  process.env.UV_THREADPOOL_SIZE ??= `${DISK_WAITS_PER_CORE * cores}`;
  // Each region's figures would be taken for long-lived, and collecting them as such is a tenth of a weekly update.
  setFlagsFromString('--no-allocation-site-pretenuring');
  // Every thread compiles for itself, and the costliest compiler pays only for code that runs this often.
  setFlagsFromString('--invocation-count-for-turbofan=100000');
  if (memoryLimit() >= AMPLE_BYTES_PER_CORE * cores) collectLessOften();
}

/** Little outlives a region, so the heap stays small, and would be collected whole every hundred regions or so. */
function collectLessOften(): void {
  setFlagsFromString('--heap-growing-percent=600');
  // Or the feeds' buffers would start a whole collection every 64 MB.
  setFlagsFromString('--external-memory-accounted-in-global-limit');
}
