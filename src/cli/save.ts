/** Results that go into a file. */
import { InputError } from '../../circuits/errors.js';
import { AUTO } from '../estimate/pick/default-sketch.js';
import { methodFor } from '../methods/index.js';
import { whole } from '../support/figures.js';
import { type Write, writeWhole } from '../support/files/index.js';
import type { JsonFlag } from './flags/parsers.js';
import { note, print, warn } from './output.js';
import { clearProgress } from './progress.js';

export interface Destination extends JsonFlag {
  readonly out: string;
  readonly certificate?: string;
}

type Inputs = readonly (string | undefined)[];

/** The work is done inside the write, so that a bad destination, such as an input, is refused before it. */
export async function save<T>(flags: Destination, inputs: Inputs, work: (write: Write) => Promise<T>): Promise<T> {
  let result!: T;
  const read = [...inputs, flags.certificate].filter((path) => path !== undefined);
  await writeWhole(flags.out, async (write) => void (result = await work(write)), { inputs: read, warn });
  return result;
}

/** A name that promises a kind of file which is never written. */
const OTHER_KIND = /\.(png|pdf|jpe?g|eps)$/i;

export async function saveDocument(
  kind: 'HTML' | 'SVG',
  flags: Destination & { readonly sketch?: string; readonly layout?: string },
  inputs: Inputs,
  make: () => Promise<{ readonly text: string; readonly sketch?: string }>,
): Promise<void> {
  const { out } = flags;
  const toStdout = ['-', '/dev/stdout', '/dev/fd/1'].includes(out);
  if (toStdout && flags.json)
    throw new InputError('--json', 'the document itself goes to stdout', 'Give --out FILE, or drop --json');
  if (OTHER_KIND.test(out)) warn(`${out}: the file will hold ${kind}, whatever its name ends in`);
  const saved = await save(flags, inputs, async (write) => {
    const { text, sketch } = await make();
    clearProgress();
    await write(text);
    return { out, bytes: Buffer.byteLength(text), sketch };
  });
  if (saved.sketch !== undefined && (flags.sketch ?? AUTO) === AUTO && !methodFor(flags).oneProgram) {
    note(`picked the sub-sketch ${saved.sketch}; --sketch names another`);
  }
  if (!toStdout) await print(flags, saved, () => `Wrote ${out} (${whole(saved.bytes)} bytes).`);
}
