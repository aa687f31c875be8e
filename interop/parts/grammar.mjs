// Our parser against the OpenQASM project's reference parser, on seeded programs and damaged copies of them.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { InputError } from '../../dist/circuits/errors.js';
import { parseProgram } from '../../dist/circuits/reader/syntax/parser.js';
import { inProject, python, saved } from '../harness.mjs';
import { textGenerator } from '../random-text.mjs';

/** The statements, or why the text is no OpenQASM 3: an error, or something that we read beyond the grammar. */
function parsed(text) {
  let extension;
  try {
    const statements = parseProgram(text, 'text', (what) => (extension = what));
    return extension ?? statements;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    assert.match(error.message, /^text:\d+: .* \(column \d+\)\. /s);
    return error.message;
  }
}

/** The outermost expressions in a part of one, in the order of the text. */
function operandsIn(part) {
  if (typeof part !== 'object') return [];
  return 'value' in part || ['name', 'physical', 'unary', 'binary', 'index', 'call', 'cast'].includes(part.kind)
    ? [part]
    : Object.values(part).flatMap(operandsIn);
}

function shapeOf(node) {
  if (node.kind === 'name') return node.name;
  if ('value' in node || node.kind === 'physical') return 'literal';
  return [node.operator ?? node.kind, ...Object.values(node).flatMap(operandsIn).map(shapeOf)];
}

const branchesOf = (statements) =>
  statements.flatMap(({ kind, body, otherwise, cases }) =>
    kind === 'if' ? [['if', ...[body, otherwise].filter(Boolean).map(branchesOf)]] : branchesOf(body ?? cases ?? []),
  );

const reference = async (texts) =>
  JSON.parse(await python(inProject('interop/grammar.py'), saved(JSON.stringify(texts), '.json')));

export default function grammar() {
  it('programs and damaged programs are accepted and refused alike, and each else finds the same if', async (context) => {
    const generator = textGenerator(1);
    const texts = Array.from({ length: 200 }, () => generator.programs(3)).flat();
    const theirs = await reference(texts);
    const differences = texts.flatMap((text, i) => {
      const ours = parsed(text);
      const agree =
        typeof ours === 'string'
          ? !theirs[i]
          : JSON.stringify(branchesOf(ours)) === JSON.stringify(theirs[i]?.branches);
      return agree ? [] : [{ text, ours: typeof ours === 'string' ? ours : 'accepted', theirs: theirs[i] }];
    });
    assert.deepEqual(differences, []);
    const accepted = theirs.filter(Boolean).length;
    assert.ok(accepted > texts.length / 4 && accepted < texts.length / 2);
    context.diagnostic(`${accepted} accepted, ${texts.length - accepted} refused`);
  });

  it('operators have the same precedence and associativity', async () => {
    const generator = textGenerator(2);
    const operators = '** * / % + - << >> < <= > >= == != & ^ | && ||'.split(' ');
    const pairs = operators.flatMap((first) => operators.map((second) => `let a = -a ${first} b ${second} ~q[0];`));
    const texts = [`OPENQASM 3;${pairs.join('\n')}`, ...Array.from({ length: 40 }, generator.expression)];
    const theirs = await reference(texts);
    texts.forEach((text, i) => {
      const shapes = parseProgram(text)
        .slice(1)
        .map(({ parts }) => shapeOf(parts[0]));
      assert.deepEqual({ text, shapes }, { text, shapes: theirs[i].aliases });
    });
  });
}
