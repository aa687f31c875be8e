import { ratioText, sizingText } from '../estimate/words.js';
import type { DesignFacts } from '../resources/design-facts.js';
import type { PlanSummary } from '../resources/plan-summary.js';
import { whole } from './output.js';

/** The rows that `plan` and `count` share. */
export function factRows({ options, certificate, exactCounts, trials, guaranteedRatio }: DesignFacts): string[][] {
  const goal = options.ratio === undefined ? `precision ${options.precision}` : `ratio ${options.ratio}`;
  return [
    ['plan', `${options.layout} layout, certificate ${certificate}, ${goal}, delta ${options.delta}`],
    ['counts', exactCounts ? 'exact' : `sampled at high degrees (kappa ${options.kappa})`],
    ['trials', whole(trials)],
    ['guaranteed ratio', guaranteedRatio === null ? 'none' : ratioText(guaranteedRatio)],
  ];
}

/** The rows for registers and qubits, which say how they were sized. */
export function costRows(
  cost: Pick<PlanSummary, 'registers' | 'totalQubits' | 'onePassQubits' | 'options' | 'samples'>,
): string[][] {
  const { registers, totalQubits, onePassQubits, options, samples } = cost;
  const onePass = onePassQubits === null ? null : whole(onePassQubits);
  return [
    ['registers', `${whole(registers)} (${sizingText(options.sizing)})`],
    ['total qubits', `${whole(totalQubits)} (${sizingText(options.sizing, onePass)})`],
    ...(samples > 0n ? [['classical samples', whole(samples)]] : []),
  ];
}
