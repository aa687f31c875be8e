// Assembles the WebAssembly kernels into dist/: the writer's, the simulator's two, and the bias sketch's.
import { fileURLToPath } from 'node:url';
import loadWabt from 'wabt';
import { WRITER_SOURCE } from '../dist/circuits/fast-writer/source.js';
import { kernelSource } from '../dist/sim/simd/source.js';
import { CAUCHY_SOURCE } from '../dist/src/methods/classical/bias/kernel-source.js';
import { updateFile } from './update-file.mjs';

const wabt = await loadWabt();
const features = { simd: true, threads: true };
const sources = {
  'circuits/fast-writer/kernel': WRITER_SOURCE,
  'sim/simd/private': kernelSource(false),
  'sim/simd/shared': kernelSource(true),
  'src/methods/classical/bias/kernel': CAUCHY_SOURCE,
};
for (const [name, source] of Object.entries(sources)) {
  const module = wabt.parseWat(name, source, features);
  module.validate(features);
  const path = fileURLToPath(new URL(`../dist/${name}.wasm`, import.meta.url));
  updateFile(path, module.toBinary({}).buffer);
}
