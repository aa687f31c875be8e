import { GATES, Op } from '../gates.js';
import type { Angles } from './angle.js';
import type { Call, CallReader, Gate } from './calls.js';
import { type Cursor, Names } from './cursor.js';
import { READER_LIMITS } from './limits.js';

/** A `gate` or `opaque` statement that is being read. */
export class Definition {
  readonly name: string;
  readonly line: number;
  readonly angles: number;
  readonly qubits: number;
  private readonly parameters = new Names<number>();
  private readonly operands = new Names<number>();
  private readonly body: Call[] = [];
  /** How each call's angles were written, which tells whether two calls have the same ones. */
  private readonly angleTexts: string[] = [];

  /** Reads `(parameters) qubits`, after the gate's name. */
  constructor(private readonly cursor: Cursor) {
    this.name = cursor.wordText();
    this.line = cursor.line;
    this.angles = 0;
    if (cursor.take('(') && !cursor.take(')')) {
      this.angles = this.readNames(this.parameters, 'a parameter');
      cursor.need(')');
    }
    // Qiskit defines its global phase gate on no qubits.
    this.qubits = cursor.sees('{') ? 0 : this.readNames(this.operands, 'a qubit');
  }

  /** Reads one statement of the body, whose first word has been read. */
  add(calls: CallReader, angles: Angles): void {
    const cursor: Cursor = this.cursor;
    angles.parameters = this.parameters;
    const call = calls.read();
    angles.parameters = undefined;
    const { gate } = call;
    if (gate.op === Op.Reset) cursor.fail('a gate definition holds a reset', 'Move it out of the definition');
    this.angleTexts.push(gate.angles > 0 ? cursor.textRead().replace(/^inv ?@ ?/, '') : '');

    const count = call.controls.length + gate.qubits;
    const operands = new Set<number>();
    for (let i = 0; i < count; i++) {
      calls.beforeOperand(gate, i, count);
      cursor.word('a qubit');
      const place = cursor.lookUp(this.operands);
      if (place === undefined || cursor.sees('[')) {
        cursor.fail(`${cursor.quotedWord()} is not one qubit of ${this.name}`, "Use the names in the gate's head");
      }
      if (operands.has(place)) calls.repeatedOperand(gate);
      operands.add(place);
    }
    calls.afterOperands(gate, count);
    call.operands = [...operands];
    this.body.push(call);
  }

  finish(): Gate {
    const { name, angles, qubits, body } = this;
    const depth = 1 + body.reduce((most, { gate }) => Math.max(most, gate.depth), 0);
    if (depth > READER_LIMITS.definitionDepth) {
      this.cursor.fail(`gate definitions are nested more than ${READER_LIMITS.definitionDepth} deep`, 'Flatten them');
    }
    let frame = 0;
    while (2 * frame + 1 < body.length && this.undoes(frame, body.length - 1 - frame)) frame++;
    const steps = body.reduce((sum, call) => sum + fewestSteps(call), 1);
    return { name, angles, qubits, op: undefined, body: body.slice(), frame, steps, depth };
  }

  private undoes(first: number, last: number): boolean {
    const [x, y] = [this.body[first], this.body[last]];
    if (`${x.operands};${x.controls}` !== `${y.operands};${y.controls}`) return false;
    const powers = [...x.powers, ...y.powers];
    if (powers.length === 0) return x.gate.op !== undefined && GATES[x.gate.op].inverse === (y.gate.op ?? NaN);
    const same = x.gate === y.gate && this.angleTexts[first] === this.angleTexts[last];
    return same && powers.length === 1 && powers[0] === -1;
  }

  private readNames(names: Names<number>, what: string): number {
    const { cursor } = this;
    let count = 0;
    do {
      cursor.word(what);
      if (cursor.lookUp(names) !== undefined) cursor.fail(`${cursor.quotedWord()} is named twice`, 'Rename one');
      names.set(cursor.wordText(), count++);
    } while (cursor.take(','));
    return count;
  }
}

function fewestSteps({ gate, powers, steps }: Call): number {
  // An exponent that depends on a parameter may turn out to be 0.
  if (powers.some((power) => typeof power !== 'number')) return steps;
  const times = repeats(powers as number[]) ?? 1;
  return times === 0 ? steps : steps + Math.abs(times) * gate.steps;
}

/** How often these exponents repeat a gate, or its inverse if negative. Undefined if any is not whole. */
export function repeats(powers: readonly number[]): number | undefined {
  let product = 1;
  for (const power of powers) {
    if (power === 0) return 0;
    product *= Number.isInteger(power) ? power : NaN;
  }
  return Number.isNaN(product) ? undefined : product;
}
