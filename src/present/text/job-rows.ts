/** What `compile --out` wrote, and a job's cost, for the terminal. */
import type { JobCost, Price, Range } from '../../job/cost/cost.js';
import type { JobCount } from '../../job/cost/count-job.js';
import type { ProgramSummary } from '../../job/write/compile.js';
import type { JobSummary } from '../../job/write/write-job.js';
import { decimal, figures, percent, plural, whole } from '../../support/figures.js';
import { DEVICES } from '../../targets/devices.js';
import { type Fields, listing, paragraphs, visible } from './blocks.js';
import { sizingText } from './estimate-words.js';
import { circuitFooter, formatText } from './plan-rows.js';

function range({ least, most }: Range): string {
  return least === most ? whole(most) : `${whole(least)} to ${whole(most)}`;
}

function programsText({ programs, twins, controls, silent, files }: JobCost): string {
  const notes = [
    controls + twins > 0 && `among them ${plural(twins, 'twin')} and ${plural(controls, 'control')}`,
    files < programs && `in ${plural(files, 'file')} with input angles`,
    silent > 0 && `${whole(silent)} more would always give 0, and ${silent === 1 ? 'is' : 'are'} left out`,
  ];
  return [whole(programs), ...notes.filter(Boolean)].join('; ');
}

function priceFields({ amount, unit, formula, caveat, date, source }: Price): Fields {
  const sum = decimal(amount, amount < 100 ? 2 : 0);
  return {
    price: `about ${sum} ${unit === 'seconds' ? 'seconds of quantum time' : unit}, as of ${date} (${source})`,
    '': `each submission: ${formula}${caveat ? `; ${caveat}` : ''}`,
  };
}

/** @param first the rows that name the job */
function describeCost(first: Fields, cost: JobSummary | JobCount, shards: number): string {
  const { twoQubit, path, fidelity, expected, price } = cost;
  const device = cost.device ? DEVICES[cost.device] : undefined;
  const routing = device?.routed ? ', before routing, which adds more' : '';
  const whose = device && device.twoQubitError === undefined ? ", which is not this device's" : '';
  const rows = listing({
    ...first,
    format: formatText(cost.inputFormat),
    device: device && `${device.title}, in ${plural(cost.batches, 'submission')}; limits as of ${device.date}`,
    programs: programsText(cost),
    shots: `${whole(cost.shots)} in all, ${range(cost.programShots)} for a program`,
    precision:
      expected &&
      `a standard error of ${figures(expected.standardError)} (${percent(expected.precision)} of the total weight) ` +
        `and a margin of ${figures(expected.margin)}, without noise` +
        (shards > 1 ? `, from all ${whole(shards)} shards together` : ''),
    qubits: `up to ${cost.qubits} (${sizingText(cost.sizing)})`,
    'two-qubit gates': `${range(twoQubit)} in a program, ${path ? `at most ${whole(path.twoQubit)} in a shot and ` : ''}${whole(twoQubit.total)} over all shots${routing}`,
    depth: `${range(cost.depth)}${path ? `, and at most ${whole(path.depth)} in a shot` : ''}`,
    'expected fidelity':
      `${figures(fidelity.mean)} over all shots and ${figures(fidelity.least)} at worst, ` +
      `at a two-qubit error of ${fidelity.twoQubitError}${whose}`,
    ...(price ? priceFields(price) : { price: device && 'no formula is known for this device' }),
  });
  return paragraphs(rows, circuitFooter(cost.circuit, cost.layout));
}

export function describeJob(job: JobSummary): string {
  const { out, shard, selection } = job;
  const where = shard.count > 1 ? `${out}, shard ${shard.index}/${shard.count}` : out;
  const size = `${whole(job.bytes)} bytes of programs, from a plan of ${plural(job.subSketches, 'sub-sketch')}`;
  const first = { folder: `${where}: ${size}`, 'sub-sketch': selection.mode === 'sketch' && selection.sketch };
  return describeCost(first, job, shard.count);
}

export function describeJobCount(job: JobCount, folder: string): string {
  const [{ count }] = job.shards;
  const shards = count > 1 ? `, ${job.shards.length} of its ${plural(count, 'shard')}` : '';
  return describeCost({ folder: `${visible(folder)}${shards}` }, job, count);
}

export function describeProgram(program: ProgramSummary & { out: string }, { layout }: { layout?: string }): string {
  const rows = listing({
    program: `${program.out}: sub-sketch ${program.id}, in ${whole(program.bytes)} bytes`,
    format: formatText(program.inputFormat),
    qubits: `${program.qubits} (${sizingText(program.sizing)})`,
  });
  return paragraphs(rows, circuitFooter(program.circuit, layout));
}
