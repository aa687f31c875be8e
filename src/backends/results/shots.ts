/** Shots, in whatever spelling, gathered into first hits. */
import { InputError } from '../../../circuits/errors.js';
import type { Clause } from '../../formula/index.js';
import type { Readout, SubSketch } from '../../method/index.js';
import { noOutcomes, type Outcomes } from '../../sketch/outcomes.js';
import type { CircuitOptions } from '../../sketch/program/options.js';
import { excerpt } from '../../files/index.js';
import { programText } from '../program.js';

/** The shots of one sub-sketch. */
export interface Shots {
  /** All of them, those without a hit too. */
  readonly shots: number;
  readonly outcomes: Outcomes;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A JSON value for a message. Never walks into it, since it may be huge or deep. */
export function shown(value: unknown): string {
  if (typeof value === 'string') return excerpt(value);
  return Array.isArray(value) ? 'a list' : isRecord(value) ? 'an object' : String(value ?? 'nothing');
}

/** For each bit of a static program the qubit that it measures, numbered through the registers in order. */
export function measuredQubits(sketch: SubSketch, options: CircuitOptions): number[] {
  // The readout depends on no clause, and this dialect numbers the qubits in one register.
  const text = programText(sketch, [], { ...options, dialect: 'braket' });
  const qubits: number[] = [];
  for (const [, bit, qubit] of text.matchAll(/^c\[(\d+)\] = measure q\[(\d+)\];/gm)) qubits[+bit] = +qubit;
  return qubits;
}

export class ShotCounter {
  readonly readout: Readout;
  /** Those that the program makes; under `--sizing bound` it declares bits for more. */
  readonly queries: number;
  private readonly outcomes: Outcomes;
  private shots = 0;

  /** @param place names the results in messages */
  constructor(
    readonly sketch: SubSketch,
    readonly options: CircuitOptions,
    clauses: readonly Clause[],
    readonly place: string,
    readonly warn: (message: string) => void = () => {},
  ) {
    this.readout = sketch.program(options).readout(clauses);
    this.queries = clauses.reduce((sum, clause) => sum + sketch.queries(clause).length, 0);
    this.outcomes = noOutcomes(this.queries);
  }

  /** @param at the entry within the results, or '' for the whole */
  fault(at: string, problem: string, remedy = 'Check --format, and that the file is as the tool saved it'): InputError {
    return new InputError(at ? `${this.place}, ${at}` : this.place, problem, remedy);
  }

  wrongWidth(at: string, width: number | string, expected: number | string = this.readout.bits): InputError {
    return this.fault(
      at,
      `wrong width: ${width} bits, where the program of ${this.sketch.id} has ${expected}`,
      'Give the results of this program, run unchanged',
    );
  }

  /** @param bits the characters 0 and 1, bit 0 first */
  add(at: string, bits: string, count: unknown): void {
    if (/[^01]/.test(bits)) throw this.fault(at, 'this is not a string of bits');
    if (bits.length !== this.readout.bits) throw this.wrongWidth(at, bits.length);
    if (typeof count !== 'number' || !Number.isInteger(count) || count < 0) {
      throw this.fault(at, `${shown(count)} is not a number of shots`, 'Give whole counts, not probabilities');
    }
    if ((this.shots += count) > Number.MAX_SAFE_INTEGER) {
      throw this.fault(at, 'the shots pass the limit of 2^53', 'Check the counts');
    }
    const ones: number[] = [];
    for (let bit = bits.indexOf('1'); bit >= 0; bit = bits.indexOf('1', bit + 1)) ones.push(bit);
    const hit = this.readout.decode(ones);
    // Only noise can name a query that the program never made.
    if (hit && hit.query < this.queries) (hit.sign > 0 ? this.outcomes.plus : this.outcomes.minus)[hit.query] += count;
  }

  /** Visits a dictionary of counts, or a list with one entry for each shot. */
  each(data: unknown, visit: (at: string, shot: unknown, count: unknown) => void): void {
    if (Array.isArray(data)) data.forEach((shot, i) => visit(`shot ${i}`, shot, 1));
    else if (isRecord(data)) for (const key in data) visit(`key ${excerpt(key)}`, key, data[key]);
    else throw this.fault('', `expected counts or a list of shots, found ${shown(data)}`);
  }

  text(at: string, shot: unknown): string {
    if (typeof shot !== 'string') throw this.fault(at, `expected a string of bits, found ${shown(shot)}`);
    return shot;
  }

  /** A list of the numbers 0 and 1 as a string. */
  row(at: string, shot: unknown): string {
    if (!Array.isArray(shot)) throw this.fault(at, `expected a list of bits, found ${shown(shot)}`);
    const wrong = shot.findIndex((bit) => bit !== 0 && bit !== 1);
    if (wrong >= 0) throw this.fault(at, `expected 0 or 1, found ${shown(shot[wrong])}`);
    return shot.join('');
  }

  /** @param declared the number of shots that the results themselves state, if they do */
  finish(declared?: unknown): Shots {
    if (this.shots === 0) throw this.fault('', 'there are no shots', 'Run the program again');
    if (declared !== undefined && declared !== this.shots) {
      throw this.fault('', `the counts add up to ${this.shots}, but "shots" is ${shown(declared)}`);
    }
    return { shots: this.shots, outcomes: this.outcomes };
  }
}
