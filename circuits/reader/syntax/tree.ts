/**
 * The syntax tree of OpenQASM 2 and 3. It holds whatever the grammar allows, and says nothing of what is meant:
 * names, types and scopes are the checker's. Brackets leave no node.
 */

/** Where a node starts; for a binary operation, where its operator stands. Both count from 1. */
export interface Place {
  readonly line: number;
  /** In characters. */
  readonly column: number;
}

interface Node<Kind extends string> extends Place {
  readonly kind: Kind;
}

export type UnaryOperator = '-' | '!' | '~';
export type ArithmeticOperator = '+' | '-' | '*' | '/' | '%' | '**' | '&' | '|' | '^' | '<<' | '>>';
/**
 * Unless the head says OpenQASM 3, `^` in a gate's angle is read as `**`. `++` joins arrays, and stands only at the top
 * of an argument or of an assigned value.
 */
export type BinaryOperator = ArithmeticOperator | '<' | '<=' | '>' | '>=' | '==' | '!=' | '&&' | '||' | '++';
export type TimeUnit = 'dt' | 'ns' | 'us' | 'ms' | 's';

export interface Name extends Node<'name'> {
  readonly name: string;
}

/** `$3` */
export interface PhysicalQubit extends Node<'physical'> {
  readonly index: number;
}

export interface IntegerLiteral extends Node<'integer'> {
  readonly value: bigint;
}

/** `1.5`, or `1.5im` */
export interface RealLiteral extends Node<'float' | 'imaginary'> {
  readonly value: number;
}

export interface BooleanLiteral extends Node<'boolean'> {
  readonly value: boolean;
}

/** `"0101"`, whose last digit is bit 0 of the value. */
export interface BitsLiteral extends Node<'bits'> {
  readonly value: bigint;
  readonly width: number;
}

export interface DurationLiteral extends Node<'duration'> {
  readonly value: number;
  readonly unit: TimeUnit;
}

export interface Unary extends Node<'unary'> {
  readonly operator: UnaryOperator;
  readonly operand: Expression;
}

export interface Binary extends Node<'binary'> {
  readonly operator: BinaryOperator;
  readonly left: Expression;
  readonly right: Expression;
  /** A power that is written with OpenQASM 2's `^`. */
  readonly caret?: true;
}

/** Arithmetic from left to right. It stands in place of binary nodes where they would make the tree too deep to walk. */
export interface Chain extends Node<'chain'> {
  readonly first: Expression;
  readonly links: readonly Omit<Binary, 'kind' | 'left'>[];
}

/** `start:end` or `start:step:end` */
export interface Range extends Node<'range'> {
  readonly start: Expression | undefined;
  readonly step: Expression | undefined;
  readonly end: Expression | undefined;
}

/** `{1, 3, 4}`, as an index or after a loop's `in`. */
export interface ValueSet extends Node<'set'> {
  readonly values: readonly Expression[];
}

export type Index = Expression | Range | ValueSet;

/** One pair of square brackets: `a[i, j]` is one node, and `a[i][j]` is two. A set is always the only index. */
export interface Indexed extends Node<'index'> {
  readonly target: Expression;
  readonly indices: readonly Index[];
}

/** Of a subroutine, an extern or a built-in function, `pow` and `sizeof` among them. */
export interface Call extends Node<'call'> {
  readonly name: string;
  readonly arguments: readonly Expression[];
}

export interface Cast extends Node<'cast'> {
  readonly type: ClassicalType;
  readonly operand: Expression;
}

export interface DurationOf extends Node<'durationof'> {
  readonly body: readonly Statement[];
}

export type Literal = IntegerLiteral | RealLiteral | BooleanLiteral | BitsLiteral | DurationLiteral;
export type Expression = Name | PhysicalQubit | Literal | Unary | Binary | Chain | Indexed | Call | Cast | DurationOf;

export interface IndexedName extends Indexed {
  readonly target: Reference;
}
/** A name with any indices after it. */
export type Reference = Name | IndexedName;
export type Operand = Reference | PhysicalQubit;

export interface Measure extends Node<'measure'> {
  readonly operand: Operand;
}

/** A named operation that gives a value, as in `c = measure_2 q`. */
export interface QuantumCall extends Node<'quantumCall'> {
  readonly name: string;
  readonly arguments: readonly Expression[];
  readonly operands: readonly Operand[];
}

export interface ArrayLiteral extends Node<'arrayLiteral'> {
  readonly values: readonly (Expression | ArrayLiteral)[];
}

/** What can be assigned or returned. */
export type Source = Expression | Measure | QuantumCall;

export type ScalarKind = 'bit' | 'int' | 'uint' | 'float' | 'angle' | 'bool' | 'duration' | 'stretch' | 'complex';

/** `creg c[2]` has the type `bit[2]`. */
export interface ScalarType extends Node<ScalarKind> {
  readonly size: Expression | undefined;
  /** The `float[64]` of `complex[float[64]]`. */
  readonly component: ScalarType | undefined;
}

export interface ArrayType extends Node<'array'> {
  readonly element: ScalarType;
  readonly dimensions: readonly Expression[];
}

/** A parameter's type. It has either its dimensions, or none and their number, `#dim = rank`. */
export interface ArrayReferenceType extends Node<'arrayReference'> {
  readonly mutable: boolean;
  readonly element: ScalarType;
  readonly dimensions: readonly Expression[];
  readonly rank: Expression | undefined;
}

/** `qreg q[2]` has the type `qubit[2]`. */
export interface QubitType extends Node<'qubit'> {
  readonly size: Expression | undefined;
}

export type ClassicalType = ScalarType | ArrayType;

export interface Parameter extends Node<'parameter'> {
  readonly type: ScalarType | QubitType | ArrayReferenceType;
  readonly name: string;
}

export interface Modifier extends Node<'inv' | 'pow' | 'ctrl' | 'negctrl'> {
  readonly argument: Expression | undefined;
}

/** Always the first statement. */
export interface Version extends Node<'version'> {
  readonly major: 2 | 3;
}

export interface Include extends Node<'include' | 'defcalgrammar'> {
  readonly path: string;
}

export interface Pragma extends Node<'pragma'> {
  /** The rest of its line, trimmed. */
  readonly text: string;
}

/** `@name text`. It stands in the list of statements, before the one that it is about. */
export interface Annotation extends Node<'annotation'> {
  readonly name: string;
  readonly text: string;
}

export interface QubitDeclaration extends Node<'qubits'> {
  readonly name: string;
  readonly size: Expression | undefined;
}

export interface Declaration extends Node<'declaration'> {
  readonly qualifier: 'const' | 'input' | 'output' | undefined;
  readonly type: ClassicalType;
  readonly name: string;
  readonly value: Source | ArrayLiteral | undefined;
}

/** `let name = a ++ b` */
export interface Alias extends Node<'alias'> {
  readonly name: string;
  readonly parts: readonly Expression[];
}

/** `measure q -> c` is the assignment `c = measure q`. */
export interface Assignment extends Node<'assignment'> {
  readonly target: Reference;
  /** The `+` of `+=`. */
  readonly operator: ArithmeticOperator | undefined;
  readonly value: Source;
}

/** A value that is dropped: `f(x);` or `measure q;`. */
export interface ExpressionStatement extends Node<'expression'> {
  readonly value: Expression | Measure;
}

/** `gphase` too, which alone may have no operands. */
export interface GateCall extends Node<'gateCall'> {
  readonly modifiers: readonly Modifier[];
  readonly name: string;
  readonly arguments: readonly Expression[];
  readonly duration: Expression | undefined;
  readonly operands: readonly Operand[];
}

export interface Reset extends Node<'reset'> {
  readonly operand: Operand;
}

/** Only a `delay` has a duration, which Qiskit's OpenQASM 2 gives as a number in round brackets. */
export interface Idle extends Node<'barrier' | 'delay' | 'nop'> {
  readonly duration: Expression | undefined;
  readonly operands: readonly Operand[];
}

export interface GateDefinition extends Node<'gate'> {
  readonly name: string;
  readonly parameters: readonly Name[];
  readonly qubits: readonly Name[];
  /** An `opaque` gate has none. */
  readonly body: readonly Statement[] | undefined;
}

export interface Subroutine extends Node<'def'> {
  readonly name: string;
  readonly parameters: readonly Parameter[];
  readonly returns: ScalarType | undefined;
  readonly body: readonly Statement[];
}

export interface Extern extends Node<'extern'> {
  readonly name: string;
  readonly parameters: readonly (ScalarType | ArrayReferenceType)[];
  readonly returns: ScalarType | undefined;
}

/** Its body is in another language, and is dropped. */
export type Calibration = Node<'cal'>;

export interface CalibrationDefinition extends Node<'defcal'> {
  /** A gate's name, `measure`, `reset` or `delay`. */
  readonly name: string;
  readonly parameters: readonly (Expression | Parameter)[];
  readonly operands: readonly (Name | PhysicalQubit)[];
  readonly returns: ScalarType | undefined;
}

/** Braces by themselves, or after `box`. Only a box may have a duration. */
export interface Block extends Node<'block' | 'box'> {
  readonly duration: Expression | undefined;
  readonly body: readonly Statement[];
}

/** Each body is a scope of its own, with or without braces. */
export interface If extends Node<'if'> {
  readonly condition: Expression;
  readonly body: readonly Statement[];
  readonly otherwise: readonly Statement[] | undefined;
}

export interface For extends Node<'for'> {
  readonly type: ScalarType;
  readonly name: string;
  readonly values: Index;
  readonly body: readonly Statement[];
}

export interface While extends Node<'while'> {
  readonly condition: Expression;
  readonly body: readonly Statement[];
}

export interface Case extends Node<'case'> {
  /** `default` has none. */
  readonly values: readonly Expression[] | undefined;
  readonly body: readonly Statement[];
}

export interface Switch extends Node<'switch'> {
  readonly subject: Expression;
  /** As written, so a `default` may come anywhere, or twice. */
  readonly cases: readonly Case[];
}

export type Jump = Node<'break' | 'continue' | 'end'>;

export interface Return extends Node<'return'> {
  readonly value: Source | undefined;
}

export type Statement =
  | Version
  | Include
  | Pragma
  | Annotation
  | QubitDeclaration
  | Declaration
  | Alias
  | Assignment
  | ExpressionStatement
  | GateCall
  | Reset
  | Idle
  | GateDefinition
  | Subroutine
  | Extern
  | Calibration
  | CalibrationDefinition
  | Block
  | If
  | For
  | While
  | Switch
  | Jump
  | Return;
