import { orAborted, pause } from '../../support/progress.js';
import { checkClauseSize, checkProgramSize, streamProgram } from '../../backends/program.js';
import { AUTO, pickSketch } from '../../estimate/pick/default-sketch.js';
import { explainPipe } from '../../estimate/sizing.js';
// Not from the index, which would bring Node's own types into the package's declarations.
import type { Write } from '../../support/files/write.js';
import { clausesOf, type FormulaInput, type InputFormat } from '../../formula/index.js';
import { type PlanOptions, SizedInput } from '../../methods/input.js';
import type { Sizing } from '../../methods/contract/parameters.js';
import type { CircuitOptions } from '../../targets/options.js';
import {
  checkBytes,
  checkGates,
  checkQubits,
  circuitFor,
  deviceOf,
  type DeviceOptions,
} from '../cost/device-limits.js';
import { countGates } from '../cost/program-size.js';
import { asBatches } from './programs.js';
import { type LayoutName } from '../../methods/index.js';

const MAX_OUTPUT_BYTES = 1e11;

export interface CompileOptions extends PlanOptions, DeviceOptions {
  /** Refuse output that may be larger. Default 1e11 for one program, and 1e10 for a job. */
  readonly maxBytes?: number;
}

export interface ProgramSummary {
  readonly id: string;
  readonly qubits: number;
  readonly sizing: Sizing;
  readonly bytes: number;
  readonly circuit: Required<CircuitOptions>;
  readonly inputFormat: InputFormat;
}

/**
 * Streams one sub-sketch's program to `write`, which must be done with each chunk when its promise resolves.
 * @param id or `auto`, for one that has hits. After a scan that holds the formula in memory, as a device
 *   always does.
 */
export function compileTo(
  input: FormulaInput,
  id: string,
  write: Write,
  options: CompileOptions = {},
): Promise<ProgramSummary> {
  const { signal } = options;
  return SizedInput.use(input, { ...options, eager: true }, async (sized) => {
    const { design, name } = sized;
    const [circuit, device] = [
      circuitFor({ ...options, layout: design.parameters.layout as LayoutName }),
      deviceOf(options),
    ];
    const picked = id === AUTO ? await pickSketch(sized) : undefined;
    if (picked) explainPipe(sized, options);
    const sketch = picked?.sketch ?? design.sketch(id);
    const widest = sketch.program(circuit);
    checkProgramSize(
      `the program of ${sketch.id}`,
      widest.bounds().bytes,
      'bytes',
      options.maxBytes ?? MAX_OUTPUT_BYTES,
      `Use ${circuit.lowering === 'literal' ? '--lowering fused' : '`count` for its resources'}, or raise --max-bytes`,
    );
    checkClauseSize(sketch.id, widest);
    const program = await sized.fit(widest);
    const { qubits } = program.width;
    if (device) checkQubits(device, sketch.id, qubits, circuit);
    const clauses = picked?.clauses ?? (device && [...clausesOf(await sized.formula())]);
    if (device && clauses) {
      const size = { qubits, bitRegisters: program.readout(clauses).registers };
      const formula = { name, clauses, signal };
      const counts = await countGates(program, design, formula, circuit);
      checkGates(device, sketch.id, { ...size, ...counts }, circuit);
    }

    let bytes = 0;
    const batches = clauses ? asBatches(clauses) : (await sized.pass()).batches;
    const warnings = await streamProgram(program, { name, batches, live: sized.live }, circuit, async (chunk) => {
      await pause(signal);
      bytes += chunk.length;
      await orAborted(Promise.resolve(write(chunk)), signal);
    });
    if (device) checkBytes(device, sketch.id, bytes);
    else for (const warning of warnings) options.warn?.(warning);
    return { id: sketch.id, qubits, sizing: design.streamSize.sizing, bytes, circuit, inputFormat: sized.format };
  });
}

/** One sub-sketch's program as a string, with its summary, for programs up to a few hundred megabytes. */
export async function compileWhole(
  input: FormulaInput,
  id: string,
  options: CompileOptions = {},
): Promise<ProgramSummary & { readonly program: string }> {
  const chunks: Buffer[] = [];
  const keep: Write = async (bytes) => void chunks.push(Buffer.from(bytes));
  const summary = await compileTo(input, id, keep, { maxBytes: 5e8, ...options });
  return { ...summary, program: Buffer.concat(chunks).toString('utf8') };
}

/** One sub-sketch's program as a string, for programs up to a few hundred megabytes. */
export async function compile(input: FormulaInput, id: string, options: CompileOptions = {}): Promise<string> {
  return (await compileWhole(input, id, options)).program;
}
