// One test file for each stack, so that it is synthesized once.
import { afterAll } from 'vitest';
import { stopWarmInstances } from './emulator/instances.ts';
import './suites/template.ts';
import './suites/deployment.ts';
import './suites/permissions.ts';
import './suites/end-to-end.ts';
import './suites/faults.ts';
import './suites/publish.ts';
import './suites/commands.ts';
import './suites/backup.ts';
import './suites/regions.ts';

afterAll(stopWarmInstances);
