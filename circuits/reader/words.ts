import { type Cursor, Names } from './cursor.js';

/** Those of OpenQASM 2, which no gate can be named after. */
const RESERVED = ['OPENQASM', 'include', 'qreg', 'creg', 'gate', 'opaque', 'measure', 'barrier', 'if'] as const;
const OTHERS = ['qubit', 'bit', 'input', 'output', 'const', 'else', 'box', 'delay'] as const;
export type Keyword = (typeof RESERVED)[number] | (typeof OTHERS)[number];

export const KEYWORDS = new Names<Keyword>([...RESERVED, ...OTHERS].map((word) => [word, word]));

export function isReserved(name: string): boolean {
  return name === 'reset' || name === 'else' || (RESERVED as readonly string[]).includes(name);
}

const FEATURES: readonly (readonly [words: string, feature: string, remedy: string])[] = [
  ['for while break continue', 'loops', 'Unroll the loop'],
  ['def return extern', 'subroutines', 'Write the body in place, or as a gate definition'],
  ['switch case default', 'switch statements', 'Use if and else'],
  ['let', 'aliases', 'Name the register itself'],
  ['int uint float angle bool complex array', 'classical variables other than bits', 'Use bit, const or input'],
  ['duration stretch', 'timing variables', 'Export the circuit before it is scheduled'],
  ['cal defcal defcalgrammar', 'pulse calibrations', 'Export the circuit without them'],
  ['end', 'early ends', 'Put the rest of the program under an if'],
  ['measure_ff cc_prx', "IQM's feed-forward operations", 'Use measure and if'],
];
const UNSUPPORTED = new Names(
  FEATURES.flatMap(([words, feature, remedy]) => words.split(' ').map((word) => [word, { feature, remedy }] as const)),
);

/** Whether the last word starts a kind of statement that the reader knows of and refuses. */
export function isUnsupported(cursor: Cursor): boolean {
  return cursor.lookUp(UNSUPPORTED) !== undefined;
}

export function refusePragma(cursor: Cursor): never {
  cursor.fail(
    "pragmas other than 'braket verbatim' are not supported",
    'Write a unitary as gates and a result type as measurements, and remove any other pragma',
  );
}

/** The last word stands where a gate should, and is none. */
export function refuseWord(cursor: Cursor): never {
  const word = cursor.quotedWord();
  if (cursor.wordText() === 'pragma') refusePragma(cursor);
  const known = cursor.lookUp(UNSUPPORTED);
  if (known) cursor.fail(`${known.feature} (${word}) are not supported`, known.remedy);
  if (cursor.lookUp(KEYWORDS)) cursor.fail(`${word} stands where only a gate can`, 'Move it, or check the braces');
  cursor.fail(`${word} is not a supported gate or statement`, "Check its spelling, or define it first with 'gate'");
}
