/** Tells an OpenQASM program from a formula. */
import type { ByteSource } from '../../../formula/source/bytes.js';

const HEAD_BYTES = 1 << 16;
/** With a byte-order mark, in UTF-8 or UTF-16. */
const COMMENTS = /^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)?(?:\s|\/\/.*|\/\*[^]*?(?:\*\/|$))*/;
/** An edge list of networkx may start with `input a {}`, so braces alone do not tell. */
const DECLARATION =
  /(?:[qc]reg|qubit|bit|gate|opaque|def|const|input|output|u?int|float|angle|bool|array)[\s[].*(?:;|\{[ \r]*\n)/;
const STATEMENT = new RegExp(String.raw`^(?:OPENQASM\s|include\s*["']|#pragma\s|${DECLARATION.source}|\w.*\$\d+\s*;)`);

export function hasProgramName(path: string): boolean {
  return /\.qasm[23]?$/i.test(path);
}

/** By its first line that is no comment. A pipe keeps what is read of it. */
export async function startsAsProgram(source: ByteSource): Promise<boolean> {
  let head = '';
  let code = '';
  for await (const chunk of source.read(true)) {
    head += Buffer.from(chunk).toString('latin1').replaceAll('\0', '');
    code = head.replace(COMMENTS, '');
    if (code.includes('\n') || head.length >= HEAD_BYTES) break;
  }
  // A comment of DIMACS may say anything.
  return STATEMENT.test(code.slice(0, 1024)) && !/^c\s/.test(code);
}
