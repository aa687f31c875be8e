/** Chooses how a plan's shots are obtained, and cuts that into blocks. */
import type { Warn } from '../../../circuits/errors.js';
import type { Backend, BackendOptions } from '../../backends/index.js';
import { clausesOf, type Formula } from '../../formula/index.js';
import { QUICK_WORK, workOf } from '../../methods/contract/work.js';
import type { Analysis, Plan, StreamSample } from '../../methods/index.js';
import type { Progress } from '../../support/progress.js';
import type { Origin } from '../tally/metadata.js';
import { type Block, blockCount, copyBlocks, runBlock } from './blocks.js';
import { runOnThreads } from './threads.js';

export interface Work {
  readonly origin: Origin;
  readonly blocks: number;
  run(blocks: readonly number[], done: (block: number, result: Block) => void): Promise<void>;
}

interface WorkOptions {
  readonly threads: number;
  readonly warn?: Warn;
  readonly signal?: AbortSignal;
  readonly progress?: Progress;
}

function onThisThread(resultOf: (block: number) => Block | Promise<Block>, signal?: AbortSignal): Work['run'] {
  return async (blocks, done) => {
    for (const block of blocks) {
      done(block, await resultOf(block));
      // Lets a signal be heard, of the process too.
      await new Promise(setImmediate);
      signal?.throwIfAborted();
    }
  };
}

/** A stream's shots are drawn as it is read, so they are one block. */
export function streamedWork({ sums }: StreamSample): Work {
  const description = 'sampled natively, with no circuit, from their exact distribution as the clauses went by';
  return {
    origin: { method: 'native-stream', description, ideal: true },
    blocks: 1,
    run: onThisThread(() => ({ sums })),
  };
}

/** @param options those that `backend` was made from */
export function workFor(
  formula: Formula,
  plan: Plan,
  analysis: Analysis,
  backend: Backend,
  options: BackendOptions,
  { threads, warn, signal, progress }: WorkOptions,
): Work {
  const native = backend.name === 'native';
  const shortcut = native && analysis.shortcut?.(warn);
  if (shortcut) {
    const { blocks, draw, method, description, normalLimitError } = shortcut;
    const run = onThisThread((block) => ({ sums: draw(block) }), signal);
    return { origin: { method, description, ideal: true, normalLimitError }, blocks, run };
  }
  const { name, description, ideal, threaded } = backend;
  // Starting a thread costs more than a small plan does.
  const large = plan.divisible || workOf(plan, formula) > (native ? QUICK_WORK : QUICK_WORK / 50);
  // Another package's simulator never pauses, so only the end of its thread can stop it.
  const deaf = signal !== undefined && !native && name !== 'circuit';
  return {
    origin: { method: native ? 'native-multinomial' : name, description, ideal },
    blocks: copyBlocks(plan, backend) ?? blockCount(plan),
    run(blocks, done) {
      const useful = Math.min(blocks.length, large ? threads : 1);
      if (threaded && (useful > 1 || deaf)) {
        return runOnThreads({ plan: plan.toData(), formula, backend: options }, blocks, useful, done, signal);
      }
      // With one program, the threads and the progress are the simulator's.
      const inside = plan.divisible && { threads, progress };
      const task = { plan, clauses: [...clausesOf(formula)], backend, options: { ...options, signal }, ...inside };
      return onThisThread((block) => runBlock(task, block), signal)(blocks, done);
    },
  };
}
