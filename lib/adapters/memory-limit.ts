import { totalmem } from 'node:os';

/** In bytes. A container may allow less than the machine has. */
export const memoryLimit = (): number => Math.min(totalmem(), process.constrainedMemory() || Infinity);
