const UTF8_MARK = [0xef, 0xbb, 0xbf];
const SLICE = 2 ** 16;
const encoder = new TextEncoder();

/** A program starts with a byte-order mark or an ASCII character, whose other byte in UTF-16 is 0. */
function wideEncoding([first, second]: readonly number[]): string | undefined {
  if (first === 0xff ? second === 0xfe : second === 0) return 'utf-16le';
  if (first === 0xfe ? second === 0xff : first === 0) return 'utf-16be';
  return undefined;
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
    const wanted = UTF8_MARK.length - head.length;
    head.push(...bytes.subarray(0, wanted));
    if (head.length < UTF8_MARK.length) return;
    this.decide(head);
    this.pass(bytes.subarray(wanted));
  }

  end(): void {
    if (this.head) this.decide(this.head);
    if (this.decoder) this.read(encoder.encode(this.decoder.decode()));
  }

  private decide(head: readonly number[]): void {
    this.head = undefined;
    const encoding = wideEncoding(head);
    if (encoding) this.decoder = new TextDecoder(encoding);
    if (!UTF8_MARK.every((byte, i) => head[i] === byte)) this.pass(Uint8Array.from(head));
  }

  private pass(bytes: Uint8Array): void {
    if (!this.decoder) return this.read(bytes);
    for (let at = 0; at < bytes.length; at += SLICE) {
      this.read(encoder.encode(this.decoder.decode(bytes.subarray(at, at + SLICE), { stream: true })));
    }
  }
}
