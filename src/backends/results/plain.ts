/** Our own format: bit 0 is leftmost, and `registers`, if it is there, says which bit is which. */
import { type Register, width } from '../../../circuits/sink.js';
import { answerColumns } from './registers.js';
import { type ShotCounter, unwrap } from './shots.js';
import { isRecord } from './values.js';

function isRegister(value: unknown): value is Register {
  return isRecord(value) && typeof value.name === 'string' && Number.isInteger(value.size) && Number(value.size) > 0;
}

export function readPlain(data: unknown, counter: ShotCounter): void {
  const { counts, shots } = unwrap(data);
  const registers = (isRecord(data) && data.registers) || [];
  if (!Array.isArray(registers) || !registers.every(isRegister)) {
    throw counter.fault('registers', 'expected a list of registers, each with a `name` and a `size`');
  }
  const columns = registers.length > 0 ? answerColumns(counter.readout, registers) : undefined;
  if (typeof columns === 'string') {
    const problem = `they are not those of the program of ${counter.sketch.id}: its bit ${columns} is missing`;
    throw counter.fault('registers', problem, "Keep the program's classical registers and their names");
  }
  counter.each(counts, { shots }, (at, shot, count) => {
    const bits = counter.text(at, shot);
    if (columns && bits.length !== width(registers)) throw counter.wrongWidth(at, bits.length, width(registers));
    counter.add(at, columns ? columns.map((column) => bits[column]).join('') : bits, count);
  });
}
