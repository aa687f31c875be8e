import { availableParallelism } from 'node:os';
import { dirname, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const root = fileURLToPath(new URL('.', import.meta.url));

/** Sends a test's imports of the source to the build, which Node loads as it is: once, and with no transform. */
const useBuild = {
  name: 'use-build',
  enforce: 'pre',
  resolveId(source, importer) {
    if (!importer || !source.startsWith('.')) return undefined;
    const path = relative(root, resolve(dirname(importer), source));
    return ['src', 'sim', 'circuits'].includes(path.split(sep)[0]) ? resolve(root, 'dist', path) : undefined;
  },
};

/** These replace a module's exports, which takes the source and a process of their own. */
const MOCKING = ['test/estimate/evidence.test.ts', 'test/job/manifest.test.ts'];

export function suite(ending, timeout, mocking = []) {
  const limits = { testTimeout: timeout, hookTimeout: timeout };
  const built = {
    plugins: [useBuild],
    test: {
      ...limits,
      name: 'built',
      include: [`test/**/*.${ending}.ts`],
      exclude: mocking,
      isolate: false,
      server: { deps: { external: [/\/dist\//] } },
    },
  };
  const source = { test: { ...limits, name: 'source', include: mocking } };
  return defineConfig({
    test: { maxWorkers: availableParallelism(), projects: mocking.length > 0 ? [built, source] : [built] },
  });
}

export default suite('test', 180_000, MOCKING);
