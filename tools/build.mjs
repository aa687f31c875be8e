// Builds dist/: the TypeScript sources, the bundles, then the WebAssembly kernels.
import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, readdirSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

// An incremental build trusts its record, and would emit nothing into a deleted dist/.
if (!existsSync('dist')) rmSync('.cache/tsbuildinfo', { force: true });

// Nor does it remove what a source that has moved left behind, which would then be packed.
for (const name of existsSync('dist') ? readdirSync('dist', { recursive: true }) : []) {
  if (['bundle.js', 'rolldown-runtime.js'].includes(basename(name))) continue;
  const source = name.replace(/\.(js|d\.ts)$/, '.ts');
  if (source !== name && !existsSync(source)) rmSync(`dist/${name}`, { force: true });
}

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
const statuses = [tsc, 'tools/bundle.mjs', 'tools/build-kernel.mjs'].map(
  (script) => spawnSync(process.execPath, [script], { stdio: 'inherit' }).status,
);
if (existsSync('dist/src/cli/main.js')) chmodSync('dist/src/cli/main.js', 0o755);
process.exitCode = statuses.every((status) => status === 0) ? 0 : 1;
