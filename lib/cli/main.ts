#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import module from 'node:module';
import { packagePath } from '../adapters/package-root.ts';

const { version } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8'));

if (['--version', '-V'].includes(process.argv[2])) {
  console.log(version);
} else {
  // From Node 22 on, compiled code can be kept between runs. Worker threads find it by the variable.
  const cache = module.enableCompileCache?.();
  if (cache?.directory) process.env.NODE_COMPILE_CACHE ??= cache.directory;
  const { runProgram } = await import('./program.ts');
  await runProgram(version);
}
