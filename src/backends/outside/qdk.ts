/** The sparse simulator of Microsoft's Quantum Development Kit, from the optional package qsharp-lang. */
import { readFile } from 'node:fs/promises';
import { pathToFileURL } from 'node:url';
import { InputError } from '../../../circuits/errors.js';
import type { SubSketch } from '../../methods/index.js';
import { targetOf } from '../../targets/dialects.js';
import type { CircuitOptions } from '../../targets/options.js';
import type { Backend } from '../backend.js';
import { checkProgramSize, programText } from '../program.js';
import { readShots, ShotCounter } from '../results/index.js';
import { checkBudgets, COARSER, findPackage, SMALLER } from './checks.js';

/** QDK's compiler needs gigabytes beyond this. */
const MAX_GATES = 4e5;
/** It runs every shot afresh. In gates times rows: about ten minutes of one core. */
const MAX_WORK = 1e11;
/** Interpreting a gate costs about as much as running it on this many rows. */
const GATE_ROWS = 256n;

/** The little that is used of the package, so that qsketch builds without it. */
interface Qdk {
  loadWasmModule(bytes: ArrayBuffer): Promise<void>;
  getCompiler(): Promise<Compiler>;
}

interface Compiler {
  run(program: object, expression: string, shots: number, events: { dispatchEvent(event: QdkEvent): boolean }): unknown;
}

interface QdkEvent {
  readonly type: string;
  readonly detail: { readonly success: boolean; readonly value: unknown };
}

let loaded: Promise<Compiler> | undefined;

async function load(entry: URL): Promise<Compiler> {
  const qdk = (await import(entry.href)) as Qdk;
  await qdk.loadWasmModule(new Uint8Array(await readFile(new URL('../lib/web/qsc_wasm_bg.wasm', entry))).buffer);
  return qdk.getCompiler();
}

/** Counts by QDK's own spelling of a shot, such as `[Zero, One]`. QDK takes no seed. */
export async function runOnQdk(text: string, shots: number, name: string): Promise<Record<string, number>> {
  const compiler = await (loaded ??= load(pathToFileURL(findPackage('qsharp-lang', 'qdk'))));
  const counts: Record<string, number> = {};
  let failure: unknown;
  const dispatchEvent = ({ type, detail }: QdkEvent): boolean => {
    if (type !== 'Result') return true;
    if (detail.success) counts[String(detail.value)] = (counts[String(detail.value)] ?? 0) + 1;
    else failure ??= detail.value;
    return true;
  };
  const sources = [[`${name}.qasm`, text]];
  try {
    const program = { sources, languageFeatures: [], projectType: 'openqasm', profile: 'unrestricted' };
    await compiler.run(program, '', shots, { dispatchEvent });
  } catch (error) {
    failure ??= error instanceof Error ? error.message : error;
  }
  if (failure === undefined) return counts;
  const problem = `QDK could not run ${name}: ${JSON.stringify(failure).slice(0, 400)}`;
  throw new InputError('--backend qdk', problem, 'Use a smaller formula, or --backend circuit');
}

/** QDK 1.33 compares a register with bit 0 as its highest, and so would run the wrong readouts with no error. */
function checkConditions(sketch: SubSketch, options: CircuitOptions): void {
  if (targetOf(options).syntax.version !== 2 || sketch.program(options).readout([]).layout.form !== 'guarded') return;
  const problem = "QDK misreads the conditions of this layout's OpenQASM 2, which compare a register with a number";
  throw new InputError('--dialect', problem, 'Drop --dialect, or use another --backend');
}

export function qdkBackend(options: CircuitOptions): Backend {
  findPackage('qsharp-lang', 'qdk');
  const gates = (sketch: SubSketch): bigint => sketch.program(options).bounds().gates;
  const shotWork = (sketch: SubSketch): bigint => gates(sketch) * (sketch.registerSize + GATE_ROWS);
  return {
    name: 'qdk',
    description: "run from circuits, one by one, on QDK's sparse simulator",
    ideal: true,
    threaded: true,
    check(plan, shards) {
      for (const group of plan.groups) {
        checkConditions(plan.sketch(group.idAt(0n)), options);
        checkProgramSize('--backend qdk', gates(plan.sketch(group.idAt(0n))), 'gates a program', MAX_GATES, SMALLER);
      }
      const work = { unit: 'gates times rows', limit: MAX_WORK };
      checkBudgets('qdk', plan, shards, [
        { ...work, remedy: SMALLER, cost: (group, sketch) => group.subSketches * shotWork(sketch) },
        { ...work, remedy: COARSER, cost: (group, sketch) => group.registers * shotWork(sketch) },
      ]);
    },
    async sample(sketch, clauses, shots) {
      const counts = await runOnQdk(programText(sketch, clauses, options), shots, sketch.id);
      const counter = new ShotCounter(sketch, options, clauses, `QDK's shots of ${sketch.id}`);
      return readShots({ counts, shots }, 'qdk', counter).outcomes;
    },
  };
}
