/** Declarations and assignments. */
import type { DeclaredOutput } from '../device.js';
import { READER_LIMITS } from '../limits.js';
import type { World } from '../run/world.js';
import type * as tree from '../syntax/tree.js';
import { product, View } from '../values/arrays.js';
import { Complex } from '../values/complex.js';
import { exported, imported, type InputValue, type OutputValue } from '../values/exchange.js';
import { CONSTANTS } from '../values/functions.js';
import { type Int, toBits } from '../values/integers.js';
import { type ArrayType, isInteger, qubits, type Scalar, type ScalarValue, typeName } from '../values/types.js';
import { arrayValue, demandArray, elementsOf, viewTarget } from './arrays.js';
import type { Context } from './context.js';
import { arrayType, constant, converted, scalarType, sizeOf } from './conversions.js';
import { binary } from './expressions.js';
import { measureInto, source } from './operations.js';
import { readBefore } from './order.js';
import { registerBits } from './references.js';
import { literal, NO_WORLD, qubitTerm, span, type Term, variable } from './term.js';

export function declareQubits(cx: Context, node: tree.QubitDeclaration): void {
  const { name } = node;
  const type = qubits(node.size && sizeOf(cx, node.size));
  const first = cx.registers.declare('qubit', name, type.width);
  const term = qubitTerm(type, span(first, type.width), { name, constant: true });
  cx.declare(node, name, { term, span: { first, size: type.width } });
}

const measures = (node: tree.Source | tree.ArrayLiteral): node is tree.Measure | tree.QuantumCall =>
  node.kind === 'measure' || node.kind === 'quantumCall';

export function assignment(cx: Context, node: tree.Assignment): void {
  const { operator, value } = node;
  // The indices of `a[i] += f(a)` and of `c[c[0]] = measure q` are worked out once, and first.
  cx.pinning = operator !== undefined || measures(value);
  const variable = cx.term(node.target);
  cx.pinning = false;
  const { type } = variable;
  if (measures(value) && !operator && variable.wires && type.kind === 'bit') return measureInto(cx, value, variable);
  const { set } = cx.targetOf(node, variable);
  let term = operator
    ? binary(cx, node, operator, readBefore(cx, variable, value), source(cx, value))
    : source(cx, value);
  if (type.kind === 'array') demandArray(cx, value, term.type, type);
  else term = converted(cx, value, term, type as Scalar);
  const { get } = term;
  cx.emit((world) => set(world, get(world)), variable.wires ? [term] : [term, variable]);
}

/** What is not initialised starts at 0. */
const zero = ({ kind }: Scalar): ScalarValue => (kind === 'complex' ? new Complex(0, 0) : 0);

/** The variables of a program, with its inputs and outputs. */
export class Variables {
  readonly outputs: DeclaredOutput[] = [];
  /** The outputs that are not bits. */
  private readonly values: [name: string, term: Term<Scalar | ArrayType>][] = [];
  private arrays = 0;
  private elements = 0;

  constructor(
    private readonly cx: Context,
    private readonly inputs: Readonly<Record<string, InputValue>>,
  ) {}

  /** Those that a world has not come to are left out. */
  valuesIn(world: World): Record<string, OutputValue> {
    const entries = this.values.slice(0, world.outputs).map(([name, { type, get }]) => {
      const value = get(world);
      if (type.kind !== 'array') return [name, exported([value as ScalarValue], type, [])];
      return [name, exported(elementsOf(value as View, world), type.element, type.sizes)];
    });
    return Object.fromEntries(entries);
  }

  declare(node: tree.Declaration): void {
    const cx: Context = this.cx;
    const { name, qualifier } = node;
    const global = cx.scope === cx.globals;
    const type = node.type.kind === 'array' ? arrayType(cx, node.type) : scalarType(cx, node.type);
    if (!global && (type.kind === 'array' || qualifier === 'input' || qualifier === 'output')) {
      cx.fail(
        node,
        `an ${type.kind === 'array' ? 'array' : qualifier} is declared inside a block`,
        'Move it to the top level',
      );
    }
    if (global && type.kind === 'bit' && qualifier !== 'const' && qualifier !== 'input')
      return this.register(node, type);
    if (global && CONSTANTS.has(name)) cx.fail(node, `'${name}' is a built-in constant`, 'Choose another name');
    this.elements += type.kind === 'array' ? product(type.sizes) : type.kind === 'bit' ? type.width : 0;
    if (this.elements > READER_LIMITS.elements) {
      cx.fail(node, `arrays and bit variables have more than ${READER_LIMITS.elements} elements`, 'Use smaller ones');
    }
    if (qualifier === 'const') {
      const term = constant(cx, node, `the value of '${name}'`, () => this.initial(node, type));
      return cx.declare(node, name, { term: { ...term, name, divisions: undefined } });
    }

    const slot = type.kind === 'array' ? this.arrays++ : cx.newSlot();
    const { live } = cx.routine;
    const value = qualifier === 'input' ? this.input(node, type) : this.initial(node, type);
    let term: Term<Scalar | ArrayType>;
    if (type.kind === 'array') {
      const view = new View(slot, type.sizes);
      term = { type, name, get: () => view, target: viewTarget(() => view) };
      cx.emit((world) => void (world.arrays[slot] = (value.get(world) as View).store as ScalarValue[]), [value]);
    } else {
      term = variable(type, slot, name);
      cx.emit((world) => void (world.slots[slot] = value.get(world)), [value]);
    }
    cx.routine.live = live;
    cx.declare(node, name, { term, input: qualifier === 'input' ? { value } : undefined });
    if (qualifier !== 'output') return;
    this.outputs.push({ name });
    const count = this.values.push([name, term]);
    cx.runner.hasValues = true;
    cx.emit((world) => void (world.outputs = count));
  }

  private register(node: tree.Declaration, type: Scalar): void {
    const { cx } = this;
    const { name, value } = node;
    const { live } = cx.routine;
    const size = type.width;
    const first = cx.registers.declare('bit', name, size);
    const term = registerBits(cx, type, span(first, size), name);
    if (value && measures(value)) {
      measureInto(cx, value, term);
    } else if (value) {
      const initial = this.initial(node, type);
      cx.emit(
        (world) => {
          const bits = initial.get(world);
          // The sink's bits are 0 already.
          toBits(bits as Int, size).forEach((_, i) => world.bits.set(first + i, 0));
          term.target!.set(world, bits);
        },
        [initial],
      );
    }
    cx.routine.live = live;
    cx.declare(node, name, { term, span: { first, size } });
    if (node.qualifier === 'output') this.outputs.push({ name, bits: { first, size: type.sized ? size : undefined } });
  }

  private initial(node: tree.Declaration, type: Scalar | ArrayType): Term {
    const cx: Context = this.cx;
    const { value } = node;
    if (type.kind === 'array') {
      if (!value) return literal(type, new View(new Array(product(type.sizes)).fill(zero(type.element)), type.sizes));
      if (measures(value)) cx.fail(value, 'a measurement is stored in an array', 'Store it in bits');
      return arrayValue(cx, value, type);
    }
    if (!value) return literal(type, node.type.kind === 'stretch' ? NaN : zero(type));
    if (value.kind === 'arrayLiteral') cx.fail(value, `a list is given for ${typeName(type)}`, 'Give one value');
    const term = source(cx, value);
    const cut = node.qualifier === 'const' && isInteger(type) && term.type.kind === 'float' && term.constant;
    if (cut && !Number.isInteger(term.get(NO_WORLD))) {
      cx.fail(value, `the value of '${node.name}' is no ${typeName(type)}`, 'Give it a whole number, or cast it');
    }
    return converted(cx, value, term, type);
  }

  private input(node: tree.Declaration, type: Scalar | ArrayType): Term {
    const { name } = node;
    if (!Object.hasOwn(this.inputs, name)) {
      const remedy = `Give it with --input ${name}=VALUE (the library's option \`inputs\`), or write it as a const`;
      this.cx.fail(node, `the input '${name}' has no value`, remedy);
    }
    const given = this.inputs[name];
    if (type.kind !== 'array') return literal(type, imported(given, type, [], name)[0]);
    return literal(type, new View(imported(given, type.element, type.sizes, name), type.sizes));
  }
}
