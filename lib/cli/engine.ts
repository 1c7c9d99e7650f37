/** V8's defaults suit a server with cores to spare, and not a run that keeps every core busy. No result depends on this. */
import { setFlagsFromString } from 'node:v8';

/** Another release may not know the flags, and would complain. */
const MEASURED_ON = 'v24.';

/** Call it once the code is loaded, since Node's compiled modules are good only for the default flags. */
export function tuneEngine(): void {
  if (!process.version.startsWith(MEASURED_ON)) return;
  // Each region's figures would be taken for long-lived, and collecting them as such is a tenth of a weekly update.
  setFlagsFromString('--no-allocation-site-pretenuring');
  // Every thread compiles for itself, and the costliest compiler pays only for code that runs this often.
  setFlagsFromString('--invocation-count-for-turbofan=100000');
}
