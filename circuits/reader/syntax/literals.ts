import type { Phrase } from './phrase.js';
import type { Literal, PhysicalQubit, TimeUnit } from './tree.js';

const BITS = /^"[01](_?[01])*"$/;

/** Reads the next token if it is a literal or a physical qubit. */
export function literal(phrase: Phrase): Literal | PhysicalQubit | undefined {
  const { kind, text, line, column } = phrase.next;
  if (kind === 'symbol' || (kind === 'word' && text !== 'true' && text !== 'false')) return undefined;
  const plain = text.includes('_') ? text.replaceAll('_', '') : text;
  let node: Literal | PhysicalQubit;
  switch (kind) {
    case 'integer':
      node = { kind, line, column, value: BigInt(plain) };
      break;
    case 'float':
    case 'imaginary':
      node = { kind, line, column, value: parseFloat(plain) };
      break;
    case 'duration': {
      const unit = /(dt|[nuµm]?s)$/.exec(text)![0].replace('µ', 'u') as TimeUnit;
      node = { kind, line, column, value: parseFloat(plain), unit };
      break;
    }
    case 'physical':
      node = { kind, line, column, index: Number(text.slice(1)) };
      break;
    case 'word':
      node = { kind: 'boolean', line, column, value: text === 'true' };
      break;
    case 'string':
      if (!BITS.test(text)) phrase.expected('a string of bits', 'Write 0s and 1s in double quotes');
      node = { kind: 'bits', line, column, value: BigInt(`0b${plain.slice(1, -1)}`), width: plain.length - 2 };
      break;
    default:
      return undefined;
  }
  phrase.pass();
  return node;
}
