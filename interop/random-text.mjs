// Seeded programs that use every rule of the OpenQASM 3 grammar, with no regard for meaning, and damaged copies of them.
import { randomLcg } from 'd3-random';

const BINARY = '** * / % + - << >> < <= > >= == != & ^ | && ||'.split(' ');
const LITERALS = [
  ...'0 7 007 1_000 0b1_01 0B1 0o17 0xfF 0X1_a 1.5 .5 2. 1e3 1.5E-3 .1e+1_0 2im 3ns 1.5µs 4dt 2s 1us 1ms'.split(' '),
  ...['2.5␣im', '20␣ns', 'true', 'false', '"0110"', '"1_0"', '$3'],
];
const NAMES = ['a', 'b', 'q', 'pi', '_x1', 'θ', 'inx', 'e3'];

/**
 * A rule's alternatives. In each, `<rule>` is one of another rule, and may be followed by `?`, by `*` for up to three, or
 * by `,` for a list with commas. The first alternative is the one taken at the greatest depth, so it leads to an end.
 */
const RULES = {
  name: NAMES,
  binary: BINARY,
  literal: LITERALS,
  atom: ['<name>', '<literal>'],
  expression: [
    ...['<atom>', '( <expression> )', '- <expression>', '! <expression>', '~ <expression>', '<expression> <index>'],
    ...Array(8).fill('<expression> <binary> <expression>'),
    ...['<name> ( <expressions>? )', '<type> ( <expression> )'],
  ],
  expressions: ['<expression>,'],
  value: ['<atom>', '<atom>', '<atom>', '<expression>', '<expression>', 'durationof ( { <timed>* } )'],
  timed: ['<name> <operands> ;', 'if ( <atom> ) <timed>', 'if ( <atom> ) { <timed> } else <timed>'],
  values: ['<value>,'],
  range: ['<atom>? : <atom>?', '<expression>? : <expression>? : <expression>'],
  subscript: ['<expression>', '<range>'],
  index: ['[ <atom> ]', '[ <subscript>, ]', '[ { <expressions> } ]'],
  size: ['[ <atom> ]', '[ <expression> ]'],
  sized: ['bit', 'int', 'uint', 'float', 'angle'],
  scalar: ['bool', 'duration', 'stretch', 'complex', 'complex [ <scalar> ]', '<sized> <size>?', '<sized> <size>'],
  type: ['<scalar>', '<scalar>', 'array [ <scalar> , <expressions> ]'],
  access: ['readonly', 'mutable'],
  arrayReference: ['<access> array [ <scalar> , <values> ]', '<access> array [ <scalar> , #dim = <value> ]'],
  reference: ['<name>', '<name> <index>*'],
  operand: ['<reference>', '<reference>', '$0'],
  operands: ['<operand>,'],
  angles: ['( <values>? )'],
  modifier: ['inv @', 'pow ( <value> ) @', 'ctrl @', 'negctrl @', 'ctrl ( <value> ) @', 'negctrl ( 2 ) @'],
  source: ['<value>', 'measure <operand>', '<name> <angles>? <operands>'],
  item: ['<value>', '<array>'],
  array: ['{ }', '{ <item>, }'],
  initial: ['= <source>', '= <array>'],
  assign: '= = += -= *= /= %= **= &= |= ^= <<= >>='.split(' '),
  parameter: ['<scalar> <name>', 'qubit <size>? <name>', '<register>', '<arrayReference> <name>'],
  parameters: ['<parameter>,'],
  register: ['qreg <name> <size>?', 'creg <name> <size>?'],
  externType: ['<scalar>', '<arrayReference>', 'creg <size>?'],
  externTypes: ['<externType>,'],
  returns: ['-> <scalar>'],
  case: ['default <scope>', 'case <values> <scope>'],
  scope: ['{ }', '{ <body>* }'],
  body: [...Array(12).fill('<statement>'), '<scope>', '<scope>', '#pragma␣any;␣{text\n', '<annotation> <statement>'],
  annotation: ['@bind\n', '@a.b␣c␣//␣d\n'],
  statement: [
    ...['break ;', 'continue ;', 'end ;', 'return <source>? ;', 'include "a.inc" ;', "defcalgrammar 'pulse' ;"],
    ...['<value> ;', '<reference> <assign> <source> ;', 'let <name> = <value> ;', 'let <name> = <value> ++ <value> ;'],
    ...['<type> <name> <initial>? ;', 'const <scalar> <name> <initial> ;', 'input <type> <name> ;'],
    ...['output <type> <name> ;', '<register> ;', 'qubit <size>? <name> ;', 'reset <operand> ;'],
    ...['barrier <operands>? ;', 'nop <operands>? ;', 'delay <size> <operands>? ;', 'box <size>? <scope>'],
    ...['<modifier>* <name> <angles>? <size>? <operands> ;', '<modifier>* gphase <angles>? <size>? <operands>? ;'],
    ...['measure <operand> ;', 'measure <operand> -> <reference> ;', '<name> <angles>? <operands> -> <reference> ;'],
    ...Array(3).fill(['if ( <value> ) <body>', 'if ( <value> ) <body> else <body>']).flat(),
    ...['while ( <value> ) <body>', 'switch ( <value> ) { <case>* }', 'for <scalar> <name> in <value> <scope>'],
    ...['for <scalar> <name> in [ <range> ] <body>', 'for <scalar> <name> in { <values> } <body>'],
    ...['gate <name> <name>, <scope>', 'gate <name> ( <name>, ) <name>, <scope>'],
    ...['def <name> ( <parameters>? ) <returns>? <scope>', 'extern <name> ( <externTypes>? ) <returns>? ;'],
    ...['cal␣{␣a␣{␣?␣}␣}', 'defcal␣rz(angle[8]␣t,␣pi␣/␣2)␣$0,␣q␣{␣#␣}', 'defcal␣measure␣$1␣->␣bit␣{}'],
  ],
};

const STRAYS = [
  ...new Set(Object.values(RULES).flatMap((rule) => rule.flatMap((text) => text.split(' ')))),
  ...['.', '$', '"', '"2"', '1_', '0x', '1e', '#', '\\', '/*', 'im', 'void', 'OPENQASM'],
].filter((token) => !/^<\w|␣/.test(token));

export function textGenerator(seed) {
  const random = randomLcg(seed);
  const below = (count) => Math.floor(random() * count);
  const pick = (list) => list[below(list.length)];

  function expand(rule, depth) {
    const parts = (depth > 0 ? pick(RULES[rule]) : RULES[rule][0]).split(' ');
    return parts.flatMap((part) => {
      const [, inner, repeat] = /^<(\w+)>(.?)$/.exec(part) ?? [];
      if (!inner) return [part];
      const count = { '': 1, '?': below(2), '*': below(4), ',': 1 + below(2) }[repeat];
      // Words cost no depth, so that all of them turn up everywhere.
      const left = ['name', 'binary', 'literal', 'atom', 'sized', 'assign'].includes(inner) ? 2 : depth - 1;
      const items = Array.from({ length: count }, () => expand(inner, left));
      return repeat === ','
        ? items.flatMap((item, i) => (i < count - 1 || !below(5) ? [...item, ','] : item))
        : items.flat();
    });
  }

  const gap = () => pick([...Array(20).fill(' '), '\n', '\t', '\r\n', ' /* ; */ ', ' // }\n']);
  /** The reference takes no comment after `include` or `defcalgrammar`. */
  const written = (tokens) =>
    tokens
      .map((token) => token.replaceAll('␣', ' ') + (/^(include|defcalgrammar)$/.test(token) ? ' ' : gap()))
      .join('');

  function damaged(tokens) {
    const at = below(tokens.length);
    const [here, next = ''] = tokens.slice(at);
    const [removed, ...added] = pick([
      [1],
      [0, pick(STRAYS)],
      [1, pick(STRAYS)],
      [0, here],
      [2, next, here],
      [2, here + next],
    ]);
    return tokens.toSpliced(at, removed, ...added);
  }

  const HEAD = 'OPENQASM 3.0;\n';
  return {
    expression: () => `${HEAD}let a = ${written(expand('expression', 5))};`,
    /** A program, and so many copies with one token dropped, added, changed, moved or joined to the next. */
    programs(copies) {
      const tokens = [...expand('body', 6), ...expand('body', 4)];
      return [tokens, ...Array.from({ length: copies }, () => damaged(tokens))].map((each) => HEAD + written(each));
    },
  };
}
