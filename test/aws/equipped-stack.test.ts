// One test file for each stack, so that it is synthesized once.
import { afterAll } from 'vitest';
import { stopWarmInstances } from './emulator/instances.ts';
import './suites/options.ts';
import './suites/delivery.ts';
import './suites/subscribers.ts';
import './suites/first-days.ts';
import './suites/doctor.ts';

afterAll(stopWarmInstances);
