import { checkProgramSize, streamProgram } from '../backends/program.js';
import type { Write } from '../files/index.js';
import type { FormulaInput } from '../formula/index.js';
import { type PlanOptions, SizedInput } from '../method/input.js';
import { checkQubits, circuitFor, deviceOf, type DeviceOptions } from './device-limits.js';

export const MAX_OUTPUT_BYTES = 1e11;

export interface CompileOptions extends PlanOptions, DeviceOptions {
  /** Refuse output that may be larger. Default 1e11 for one program, and 1e10 for a job. */
  readonly maxBytes?: number;
}

/** Streams one sub-sketch's program to `write`, which must be done with each chunk when its promise resolves. */
export function compileTo(input: FormulaInput, id: string, write: Write, options: CompileOptions = {}): Promise<void> {
  return SizedInput.use(input, options, async (sized) => {
    const circuit = circuitFor(options);
    const sketch = sized.design.sketch(id);
    const device = deviceOf(options);
    if (device) checkQubits(device, id, sketch.program(circuit).width.qubits, circuit);
    checkProgramSize(
      `the program of ${id}`,
      sketch.program(circuit).bounds().bytes,
      'bytes',
      options.maxBytes ?? MAX_OUTPUT_BYTES,
      `Use ${circuit.lowering === 'literal' ? '--lowering fused' : '`count` for its resources'}, or raise --max-bytes`,
    );
    const { batches } = await sized.pass();
    const warnings = await streamProgram(sketch, { name: sized.name, batches }, circuit, write);
    for (const warning of warnings) options.warn?.(warning);
  });
}

/** One sub-sketch's program as a string, for programs up to a few hundred megabytes. */
export async function compile(input: FormulaInput, id: string, options: CompileOptions = {}): Promise<string> {
  const chunks: Buffer[] = [];
  await compileTo(input, id, async (bytes) => void chunks.push(Buffer.from(bytes)), { maxBytes: 5e8, ...options });
  return Buffer.concat(chunks).toString('utf8');
}
