/**
 * Makes a job's plan again from its formula, and holds the manifest against it. So a change to planning or to a bundled
 * certificate needs a new manifest format, with the old behaviour kept for the old one.
 */
import { statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError } from '../../circuits/errors.js';
import { isRecord, shown } from '../backends/results/index.js';
import { BUNDLED_CERTIFICATES } from '../certificate/index.js';
import { type Clause, clausesOf, type Formula } from '../formula/index.js';
import type { Plan } from '../method/index.js';
import { type PlanOptions, SizedInput } from '../method/input.js';
import { manifestEntry, REWRITE } from './manifest.js';
import type { StoredManifest } from './read-manifest.js';
import { selectedIds, shardSize } from './selection.js';

export interface RebuildOptions extends Pick<PlanOptions, 'warn' | 'progress'> {
  /** Default: the original where it still is, and otherwise the job's own copy. */
  readonly formula?: string;
}

export interface Rebuilt {
  readonly formulaPath: string;
  /** With these, any command makes the same plan. */
  readonly planOptions: PlanOptions;
  readonly formula: Formula;
  readonly clauses: readonly Clause[];
  readonly plan: Plan;
}

function isFile(path: string | null): path is string {
  try {
    return path !== null && statSync(path).isFile();
  } catch {
    return false;
  }
}

function planOptionsOf({ path, head }: StoredManifest): PlanOptions {
  const { options, certificate } = head;
  if (certificate.file === null && !BUNDLED_CERTIFICATES.includes(options.certificate)) {
    throw new InputError(`${path}, options.certificate`, 'no bundled certificate has this name', REWRITE);
  }
  const [variables, clauses, totalWeight] = [options.variables, options.clauses, options.totalWeight].map((bound) =>
    bound === undefined ? undefined : BigInt(bound),
  );
  const source = certificate.file === null ? options.certificate : join(dirname(path), certificate.file);
  return { ...options, certificate: source, variables, clauses, totalWeight };
}

/** The first place at which `found` lacks what `expected` has. It may have more fields. */
function difference(expected: unknown, found: unknown): { at: string; problem: string } | undefined {
  if (expected === found) return undefined;
  const lists = Array.isArray(expected) && Array.isArray(found);
  if (lists && expected.length !== found.length) {
    return { at: '', problem: `it has ${found.length} entries, where the plan has ${expected.length}` };
  }
  if (!lists && !(isRecord(expected) && isRecord(found))) {
    return { at: '', problem: `it is ${shown(found)}, where the plan has ${shown(expected)}` };
  }
  for (const [key, value] of Object.entries(expected)) {
    const inner = difference(value, (found as Record<string, unknown>)[key]);
    if (inner) return { ...inner, at: (lists ? `[${key}]` : `.${key}`) + inner.at };
  }
  return undefined;
}

function checkAgainstPlan(manifests: readonly StoredManifest[], { plan, clauses }: Rebuilt): void {
  const same = (path: string, field: string, expected: unknown, found: unknown): void => {
    const fault = difference(expected, found);
    if (fault) throw new InputError(`${path}, ${field}${fault.at}`, fault.problem, REWRITE);
  };
  const [{ path: first, head }] = manifests;
  same(first, 'plan', { subSketches: `${plan.subSketches}`, registers: `${plan.registers}` }, head.plan);
  for (const { path, head, sketches } of manifests) {
    const size = shardSize(plan, head.selection, head.shard);
    if (BigInt(sketches.length) === size) continue;
    throw new InputError(`${path}, sketches`, `it lists ${sketches.length} of the job's ${size} sub-sketches`, REWRITE);
  }
  const shards = manifests.map((manifest) => manifest.head.shard);
  selectedIds(plan, head.selection, shards).forEach((ids, shard) => {
    const { path, sketches } = manifests[shard];
    ids.forEach((id, i) => {
      const sketch = plan.sketch(id);
      const entry = manifestEntry(sketch, clauses, head.circuit, plan.copies(sketch), 0n);
      same(path, `sketches[${i}]`, { ...entry, shots: sketches[i].shots }, sketches[i]);
    });
  });
}

export async function rebuild(manifests: readonly StoredManifest[], options: RebuildOptions): Promise<Rebuilt> {
  const [{ path, head }] = manifests;
  const copy = join(dirname(path), head.input.file);
  const formulaPath = options.formula ?? (isFile(head.input.path) ? head.input.path : copy);
  const remedy = `Give the formula as it was with --formula ${formulaPath !== copy && isFile(copy) ? copy : 'PATH'}`;
  if (options.formula === undefined && !isFile(formulaPath)) {
    throw new InputError(copy, `there is no such file, and ${shown(head.input.name)} is gone too`, remedy);
  }
  const changed = (how: string): InputError =>
    new InputError(formulaPath, `the formula has changed since the job was written: ${how}`, remedy);

  const planOptions = planOptionsOf(manifests[0]);
  let recognised = false;
  try {
    const { warn, progress } = options;
    return await SizedInput.use(formulaPath, { ...planOptions, warn, progress }, async (sized) => {
      const formula = await sized.formula();
      const { hash, variables } = formula.summary;
      recognised = true;
      if (hash !== head.input.hash) throw changed('its clauses differ');
      if (variables !== head.input.variables)
        throw changed(`it has ${variables} variables, not ${head.input.variables}`);
      if (sized.design.scoring.hash !== head.certificate.hash) {
        const problem = `the certificate ${planOptions.certificate} has changed since the job was written`;
        throw new InputError(`${path}, certificate.hash`, problem, REWRITE);
      }
      const rebuilt = { formulaPath, planOptions, formula, clauses: [...clausesOf(formula)], plan: await sized.plan() };
      checkAgainstPlan(manifests, rebuilt);
      return rebuilt;
    });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // It was read without fault when the job was written.
    if (!recognised && error.place.startsWith(`${formulaPath}:`)) throw changed(`${error.place}: ${error.problem}`);
    // A flag that is at fault here came from the manifest.
    throw error.place.startsWith('--') ? new InputError(`${path}, ${error.place}`, error.problem, REWRITE) : error;
  }
}
