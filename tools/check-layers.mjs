// Fails when a source file imports from a layer that comes after its own or from a method's folder, or on a cycle.
import { readdirSync, readFileSync } from 'node:fs';
import { posix, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const METHODS = ['threshold', 'phase', 'classical'];
const STAGES = [
  'files',
  'formula',
  'certificate',
  'sketch',
  ...METHODS,
  'method',
  'backends',
  'estimate',
  'job',
  'resources',
  'compare',
  'report',
  'library',
  'cli',
];
const LAYERS = ['circuits/', 'sim/', ...STAGES.map((stage) => `src/${stage}/`), 'src/index.'];
/** The files that may name a method's folder from outside it. */
const SWITCHES = ['src/method/layouts.ts', 'src/method/rivals.ts'];

const layerOf = (path) => LAYERS.findIndex((prefix) => path.startsWith(prefix));
const inMethod = (path) => METHODS.some((method) => path.startsWith(`src/${method}/`));

function importsOf(path, text) {
  return ts
    .preProcessFile(text, true, true)
    .importedFiles.map(({ fileName }) =>
      fileName.replace(/^(#dist|#root|qsketch)\//, `${posix.relative(posix.dirname(path), '.')}/`),
    )
    .filter((name) => name.startsWith('.'))
    .map((name) => posix.join(posix.dirname(path), name))
    .filter((target) => target !== 'package.json');
}

/** What is wrong with one file's imports. Paths are relative to the project, with forward slashes. */
export function layerFaults(path, text) {
  if (layerOf(path) < 0) return [`${path} is in no layer`];
  const allowed = (target) =>
    layerOf(target) === layerOf(path) ||
    (layerOf(target) >= 0 && layerOf(target) < layerOf(path) && (!inMethod(target) || SWITCHES.includes(path)));
  return importsOf(path, text)
    .filter((target) => !allowed(target))
    .map((target) => `${path} may not import ${target}`);
}

/** One line for each cycle that a walk meets, imports of types included. `texts` maps paths to their source. */
export function cycleFaults(texts) {
  const faults = [];
  const finished = new Set();
  const walk = (path, trail) => {
    if (trail.includes(path)) faults.push(`import cycle: ${[...trail.slice(trail.indexOf(path)), path].join(' -> ')}`);
    if (trail.includes(path) || finished.has(path) || !texts.has(path)) return;
    for (const target of importsOf(path, texts.get(path))) walk(target.replace(/\.js$/, '.ts'), [...trail, path]);
    finished.add(path);
  };
  for (const path of texts.keys()) walk(path, []);
  return faults;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  process.chdir(fileURLToPath(new URL('..', import.meta.url)));
  const paths = ['circuits', 'sim', 'src']
    .flatMap((folder) =>
      readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name.replaceAll(sep, '/')}`),
    )
    .filter((path) => path.endsWith('.ts'));
  const texts = new Map(paths.map((path) => [path, readFileSync(path, 'utf8')]));
  const faults = [...paths.flatMap((path) => layerFaults(path, texts.get(path))), ...cycleFaults(texts)];
  console.log(faults.join('\n') || `${paths.length} source files keep to their layers, with no cycle`);
  process.exitCode = faults.length > 0 ? 1 : 0;
}
