/** The flags of the commands that run an OpenQASM program. */
import { InvalidArgumentError } from 'commander';
import { InputError } from '../../../circuits/errors.js';
import type { InputValue } from '../../../circuits/reader/index.js';
import { visible } from '../../present/text/blocks.js';
import { readJson } from '../../support/files/index.js';
import { warn } from '../output.js';
import { flag, number, wholeNumber } from './parsers.js';

type Inputs = Readonly<Record<string, InputValue>>;

export interface InputFlags {
  readonly input?: Inputs;
  readonly inputFile?: string;
}

const MOST_BYTES = 2 ** 28;

/** Digits that are too many for a double stay text, which an integer of any width can take. */
function valueOf(text: string): InputValue {
  if (/^-?\d+$/.test(text) && !Number.isSafeInteger(Number(text))) return text;
  if (!/^([[{"]|true$|false$)/.test(text)) return number(text);
  try {
    return JSON.parse(text);
  } catch {
    throw new InvalidArgumentError('Give JSON, such as [[1,2],[3,4]].');
  }
}

function addInput(text: string, inputs: Inputs = {}): Inputs {
  const [, name, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (name === undefined) throw new InvalidArgumentError('Give NAME=VALUE, such as theta0=1.57.');
  if (Object.hasOwn(inputs, name)) throw new InvalidArgumentError('This input has a value already.');
  return { ...inputs, [name]: valueOf(value) };
}

export const PROGRAM_FLAGS = [
  flag('--input <name=value>', 'an input of the program, as a number or JSON; repeat it for each', addInput),
  flag('--input-file <path>', 'a JSON object of inputs by name; --input overrides it'),
  flag('--max-steps <n>', 'stop loops and calls that take more steps (default: 2^27)', wholeNumber),
];

async function fromFile(path: string): Promise<Inputs> {
  const inputs = await readJson(path, 'file of inputs', MOST_BYTES);
  if (typeof inputs === 'object' && inputs !== null && !Array.isArray(inputs)) return inputs as Inputs;
  throw new InputError(path, 'this is not an object of inputs by name', 'Write it as {"n": 3, "weights": [1, 2, 3]}');
}

/** Gives the inputs to the work, and then warns of those that the program never asked for. */
export async function withInputs<T>(
  { input = {}, inputFile }: InputFlags,
  work: (inputs: Inputs) => Promise<T>,
): Promise<T> {
  const inputs = { ...(inputFile === undefined ? {} : await fromFile(inputFile)), ...input };
  const unread = new Set(Object.keys(inputs));
  const result = await work(new Proxy(inputs, { get: (values, name: string) => (unread.delete(name), values[name]) }));
  for (const name of unread) {
    const given = Object.hasOwn(input, name) ? `--input ${visible(name)}` : `${visible(name)} in ${inputFile}`;
    warn(`${given} changes nothing, since the program has no such input`);
  }
  return result;
}
