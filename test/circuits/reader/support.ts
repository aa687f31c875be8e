import { GATES } from '../../../circuits/gates.js';
import { QasmReader, type ReaderOptions } from '../../../circuits/reader/index.js';
import { type GateSink, NONE, width } from '../../../circuits/sink.js';
import { simulate } from '../../../sim/index.js';
import { distributionOf } from '../../sim/circuits.js';

export function recorder(log: string[]): GateSink {
  return {
    begin: ({ qubits, bits }) => log.push(`begin ${width(qubits)} ${width(bits)}`),
    gate: (op, ...operands) => log.push([GATES[op].name, ...operands.filter((q) => q !== NONE)].join(' ')),
    rotate: (op, angle, qubit) => log.push(`${GATES[op].name}(${angle}) ${qubit}`),
    measure: (qubit, bit) => log.push(`measure ${qubit} ${bit}`),
    when: (bit, value) => log.push(`when ${bit}=${value}`),
    comment: () => log.push('comment'),
    end: () => log.push('end'),
  };
}

export function feed<Sink extends GateSink>(sink: Sink, text: string | Uint8Array, options?: ReaderOptions): Sink {
  const reader = new QasmReader(sink, 'f', options);
  reader.write(Buffer.from(text));
  reader.end();
  return sink;
}

/** The calls that a sink gets, in one line. */
export function calls(text: string, options?: ReaderOptions): string {
  const log: string[] = [];
  feed(recorder(log), text, options);
  return log.slice(0, -1).join(', ');
}

/** Probabilities by bit string, bit 0 leftmost. */
export const distribution = (text: string | Uint8Array) => distributionOf(simulate(text, { kernel: 'plain' }));

/** The outputs of a program that can end in one way only. */
export function outputs(text: string, options?: ReaderOptions) {
  const all = simulate(text, { kernel: 'plain', ...options }).outputs!;
  if (all.length !== 1) throw new Error(`the program ends in ${all.length} ways`);
  return all[0].values;
}
