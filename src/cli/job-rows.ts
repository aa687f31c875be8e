/** A job's cost in words, for `compile --out` and `count DIR`. */
import { sizingText } from '../estimate/words.js';
import { type JobCost, DEVICES, type Price } from '../job/index.js';
import type { Range } from '../job/cost.js';
import { figures, percent } from '../resources/figures.js';
import { whole } from './output.js';

function range({ least, most }: Range): string {
  return least === most ? whole(most) : `${whole(least)} to ${whole(most)}`;
}

function programsText({ programs, twins, controls, silent, files }: JobCost): string {
  const notes = [
    controls + twins > 0 && `${whole(twins)} are twins and ${whole(controls)} are controls`,
    files < programs && `in ${files} ${files === 1 ? 'file' : 'files'} with input angles`,
    silent > 0 && `${whole(silent)} more would always give 0, and are left out`,
  ];
  return [whole(programs), ...notes.filter(Boolean)].join('; ');
}

function priceRows({ amount, unit, formula, caveat, date, source }: Price): string[][] {
  const sum = amount.toLocaleString('en-US', { maximumFractionDigits: amount < 100 ? 2 : 0 });
  return [
    ['price', `about ${sum} ${unit === 'seconds' ? 'seconds of quantum time' : unit}, as of ${date} (${source})`],
    ['', `each submission: ${formula}${caveat ? `; ${caveat}` : ''}`],
  ];
}

export function jobRows(cost: JobCost): string[][] {
  const { twoQubit, fidelity, expected, price } = cost;
  const device = cost.device ? DEVICES[cost.device] : undefined;
  const routing = device?.routed ? ', before routing, which adds more' : '';
  const whose = device && device.twoQubitError === undefined ? ", which is not this device's" : '';
  const rows = {
    device: device && `${device.title}, in ${whole(cost.batches)} submissions; limits as of ${device.date}`,
    programs: programsText(cost),
    shots: `${whole(cost.shots)} in all, ${range(cost.programShots)} for a program`,
    precision:
      expected &&
      `a standard error of ${figures(expected.standardError)} (${percent(expected.precision)} of the total weight) ` +
        `and a margin of ${figures(expected.margin)}, without noise`,
    qubits: `up to ${cost.qubits} (${sizingText(cost.sizing)})`,
    'two-qubit gates': `${range(twoQubit)} in a program, ${whole(twoQubit.total)} over all shots${routing}`,
    depth: range(cost.depth),
    'expected fidelity':
      `${figures(fidelity.mean)} over all shots and ${figures(fidelity.least)} at worst, ` +
      `at a two-qubit error of ${fidelity.twoQubitError}${whose}`,
  };
  const priced = price ? priceRows(price) : device ? [['price', 'no formula is known for this device']] : [];
  return [...Object.entries(rows).flatMap(([name, text]) => (text ? [[name, text]] : [])), ...priced];
}
