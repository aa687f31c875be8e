const UTF8_MARK = [0xef, 0xbb, 0xbf];
const SLICE = 2 ** 16;
const encoder = new TextEncoder();

/** A program starts with a byte-order mark or an ASCII character, whose other byte in UTF-16 is 0. */
function wideEncoding([first, second]: Uint8Array): string | undefined {
  if (first === 0xff ? second === 0xfe : second === 0) return 'utf-16le';
  if (first === 0xfe ? second === 0xff : first === 0) return 'utf-16be';
  return undefined;
}

function joined(head: readonly number[], rest: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(head.length + rest.length);
  bytes.set(head);
  bytes.set(rest, head.length);
  return bytes;
}

/** Passes text on as UTF-8 without a byte-order mark. Windows PowerShell's `>` saves it as UTF-16. */
export class Transcoder {
  /** The first bytes, until there are enough to tell the encoding. */
  private head: number[] | undefined = [];
  private decoder: InstanceType<typeof TextDecoder> | undefined;

  constructor(private readonly read: (bytes: Uint8Array) => void) {}

  write(bytes: Uint8Array): void {
    const { head } = this;
    if (!head) return this.pass(bytes);
    if (head.length + bytes.length < UTF8_MARK.length) head.push(...bytes);
    else this.decide(head.length === 0 ? bytes : joined(head, bytes));
  }

  end(): void {
    if (this.head) this.decide(Uint8Array.from(this.head));
    if (this.decoder) this.read(encoder.encode(this.decoder.decode()));
  }

  private decide(start: Uint8Array): void {
    this.head = undefined;
    const encoding = wideEncoding(start);
    if (encoding) this.decoder = new TextDecoder(encoding);
    this.pass(UTF8_MARK.every((byte, i) => start[i] === byte) ? start.subarray(UTF8_MARK.length) : start);
  }

  private pass(bytes: Uint8Array): void {
    if (!this.decoder) return this.read(bytes);
    for (let at = 0; at < bytes.length; at += SLICE) {
      this.read(encoder.encode(this.decoder.decode(bytes.subarray(at, at + SLICE), { stream: true })));
    }
  }
}
