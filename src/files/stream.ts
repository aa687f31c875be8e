import type { Writable } from 'node:stream';
import { fileError } from './errors.js';

/** Resolves once the stream has taken the bytes. A reader that has gone away rejects with the code `EPIPE`. */
export function writeStream(stream: Writable, bytes: Uint8Array | string, place = 'stdout'): Promise<void> {
  // Sockets, pipes and files are done with a buffer when they call back, but a PassThrough hands the same one on.
  const owned = typeof bytes === 'string' || 'fd' in stream ? bytes : Buffer.from(bytes);
  return new Promise((resolve, reject) => {
    const fail = (error: unknown): void => reject(fileError(error, place, 'write'));
    // After a failed write the listener stays, because the stream emits the error later than it calls back.
    stream.once('error', fail);
    stream.write(owned, (error) => {
      if (error) return fail(error);
      stream.off('error', fail);
      resolve();
    });
  });
}
