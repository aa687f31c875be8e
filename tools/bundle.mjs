// Joins the modules of the reader and the simulator into a few files of dist/, since loading a hundred takes longer than
// running a small program. Each module's own file is left as a re-export, so however it is imported there is one copy of it.
import { readdirSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'rolldown';
import { updateFile } from './update-file.mjs';

const root = fileURLToPath(new URL('..', import.meta.url));

/** A module goes in the first that matches. */
const BUNDLES = {
  // What a worker runs. It lies beside the files that kernel.ts finds by its own address.
  'sim/simd/bundle': /^sim\/(limits|simd\/(kernel|layout|shares))\.ts$/,
  // Commands that simulate nothing use random.ts.
  'sim/bundle': /^sim\/(?!random\.ts$|simd\/(source|worker))/,
  'circuits/reader/bundle': /^circuits\/reader\//,
  'circuits/bundle': /^circuits\/(errors|gates|sink|blocks\/zz|passes\/unguard)\.ts$/,
};

const fromRoot = (path) => relative(root, path).replaceAll(sep, '/');
const bundleOf = (path) => Object.keys(BUNDLES).find((name) => BUNDLES[name].test(fromRoot(path)));

const sources = ['circuits', 'sim']
  .flatMap((folder) => readdirSync(join(root, folder), { recursive: true }).map((name) => join(root, folder, name)))
  .filter((path) => path.endsWith('.ts') && bundleOf(path));

/** Any other module is imported from where the compiler has put it. */
const leaveOthers = {
  name: 'leave-others',
  resolveId(source, importer) {
    if (!importer) return undefined;
    if (!source.startsWith('.')) return { id: source, external: true };
    const path = join(dirname(importer), source);
    const own = path.replace(/\.js$/, '.ts');
    return bundleOf(own) ? own : { id: path, external: 'relative' };
  },
};

const { output } = await build({
  write: false,
  cwd: root,
  input: Object.fromEntries(sources.map((path) => [fromRoot(path).replace(/\.ts$/, ''), path])),
  platform: 'node',
  plugins: [leaveOthers],
  preserveEntrySignatures: 'allow-extension',
  output: {
    dir: 'dist',
    chunkFileNames: '[name].js',
    minifyInternalExports: false,
    comments: false,
    codeSplitting: { includeDependenciesRecursively: false, groups: [{ name: bundleOf, debugName: 'bundles' }] },
  },
});

for (const { fileName, code } of output) updateFile(join(root, 'dist', fileName), code);
