/** The command, the library and the construct, for Node 20. */

import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { build, type Plugin } from 'esbuild';
import manifest from '../package.json' with { type: 'json' };
import { writeNotices } from './notices.ts';

rmSync('dist/chunks', { recursive: true, force: true });
rmSync('dist/types', { recursive: true, force: true });

/** An atlas is read several times faster as JSON than as code. */
const atlasesAsJson: Plugin = {
  name: 'atlases',
  setup: ({ onLoad }) =>
    onLoad({ filter: /-atlas[\\/].*\.json$/ }, ({ path }) => ({
      contents: `export default JSON.parse(${JSON.stringify(readFileSync(path, 'utf8'))});`,
    })),
};

const { metafile } = await build({
  metafile: true,
  entryPoints: {
    graunt: 'lib/cli/main.ts',
    index: 'lib/index.ts',
    cdk: 'infra/index.ts',
    worker: 'lib/adapters/folder/threads/worker.ts',
  },
  outdir: 'dist',
  chunkNames: 'chunks/[name]-[hash]',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  // Quicker to load. Names and line breaks stay, for stack traces.
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 200,
  // Libraries that every command loads are bundled, as finding their hundreds of files would double its start-up time.
  external: [
    '@aws-sdk/*',
    '@e965/xlsx',
    '@resvg/resvg-wasm',
    'docx',
    'fflate',
    'iconv-lite',
    'read-excel-file',
    ...Object.keys(manifest.peerDependencies),
  ],
  // The CommonJS ones require Node's own modules.
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module';\nconst require = requireFrom(import.meta.url);",
  },
  plugins: [atlasesAsJson],
  logLevel: 'warning',
});
writeNotices('dist', [metafile]);

execFileSync(
  process.execPath,
  ['node_modules/typescript/bin/tsc', '--declaration', '--emitDeclarationOnly', '--noCheck', '--outDir', 'dist/types'],
  { stdio: 'inherit' },
);
