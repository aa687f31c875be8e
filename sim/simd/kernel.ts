import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { refuse } from '../limits.js';
import { MAX_PAGES, PAGE_BYTES } from './layout.js';

/** Applies the queue, up to byte `end`, to the block at this address. The queue may not be empty. */
export type Run = (block: number, end: number) => void;

export interface Exports {
  readonly run: Run;
  /** Packs the first `count` columns of the rows in the batch, which may not be empty. The queue must be. */
  readonly readRows: (blockBytes: number, rows: number, count: number) => void;
  readonly writeRows: (blockBytes: number, rows: number, count: number) => void;
  /** The ones among a strip's first `rows` rows. */
  readonly countOnes: (strip: number, rows: number) => number;
  /** Also lists them at the address `list`, where the strip's first row has the number `first`. */
  readonly listOnes: (strip: number, rows: number, first: number, list: number) => number;
  /** See `SimdVectors`. */
  readonly turn: (...addressesAndSizes: number[]) => void;
}

/** Memory can never shrink, so a kernel that has grown past this is not kept for reuse. */
const REUSE_BYTES = 2 ** 26;

const modules = new Map<boolean, WebAssembly.Module>();
const idle = new Map<boolean, Kernel>();

export function builtFile(name: string): string | URL {
  // Resolving takes milliseconds, and is needed only where the sources are run as they are.
  if (import.meta.url.endsWith('.js')) return new URL(name, import.meta.url);
  return createRequire(import.meta.url).resolve(`#dist/sim/simd/${name}`);
}

export function instantiate(module: WebAssembly.Module, memory: WebAssembly.Memory): Exports {
  return new WebAssembly.Instance(module, { kernel: { memory } }).exports as unknown as Exports;
}

/** An instance of the WebAssembly kernel with its memory. Making one costs more than a small program, so they are reused. */
export class Kernel {
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
  readonly exports: Exports;
  words: Int32Array;
  doubles: Float64Array;

  private constructor(private readonly shared: boolean) {
    this.module =
      modules.get(shared) ?? new WebAssembly.Module(readFileSync(builtFile(shared ? 'shared.wasm' : 'private.wasm')));
    modules.set(shared, this.module);
    this.memory = new WebAssembly.Memory({ initial: 1, maximum: MAX_PAGES, shared });
    this.exports = instantiate(this.module, this.memory);
    this.words = new Int32Array(this.memory.buffer);
    this.doubles = new Float64Array(this.words.buffer);
  }

  /** A kernel for one user, whose memory holds anything. Throws where the runtime has no WebAssembly SIMD. */
  static acquire(shared: boolean): Kernel {
    const kernel = idle.get(shared) ?? new Kernel(shared);
    idle.delete(shared);
    return kernel;
  }

  release(): void {
    if (this.words.byteLength <= REUSE_BYTES) idle.set(this.shared, this);
  }

  /** Makes the memory at least this large, which may replace `words` and `doubles`. */
  reserve(bytes: number): void {
    if (bytes <= this.words.byteLength) return;
    try {
      this.memory.grow(Math.ceil((bytes - this.words.byteLength) / PAGE_BYTES));
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      refuse(`the state needs ${bytes} bytes, which are not to be had`, 'Put fewer qubits in superposition');
    }
    this.words = new Int32Array(this.memory.buffer);
    this.doubles = new Float64Array(this.words.buffer);
  }
}
