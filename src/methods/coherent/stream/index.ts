/**
 * The native backend on a stream. Copies and samples are picked as the clauses go by, and settled with the final counts.
 * A pipe keeps the picks until its end. A file is counted first and picked from in a second pass, which keeps none.
 * The random numbers are the same either way.
 */
import { InputError } from '../../../../circuits/errors.js';
import { figures } from '../../../support/figures.js';
import type { ClauseStream, StreamSample } from '../../contract/method.js';
import { Lengths } from '../../stream/lengths.js';
import { checkUnitTotal, unitsOf } from '../../stream/units.js';
import { analysisOf, type Findings } from '../analysis.js';
import type { Design } from '../design.js';
import { Counters } from './counters.js';
import { Cover } from './cover.js';
import { Kept } from './kept.js';
import { Picker } from './picker.js';
import { Readouts } from './readouts.js';
import { References } from './references.js';
import { Totals } from './totals.js';

export const STREAM_LIMITS = {
  /** Of the picks from a pipe. */
  keptBytes: 2 ** 29,
  /** The exact mean and variance of a file are worked out within so many clauses and amplitudes: some seconds. */
  referenceClauses: 1e6,
  referenceWork: 5e7,
};

export async function sampleStream(
  design: Design,
  stream: ClauseStream,
  limits = STREAM_LIMITS,
): Promise<StreamSample> {
  const { register, streamSize, scoring } = design;
  const [cover, readouts] = [new Cover(register, Number(streamSize.maxDegree)), new Readouts(register)];
  const [lengths, kept] = [new Lengths(), new Kept()];
  const live = stream.kind === 'pipe' ? new Picker(design, cover, kept) : undefined;
  const final = live?.counters ?? new Counters(design);
  const summary = await stream.read((clause) => {
    lengths.clause(clause);
    (live ?? final).clause(clause);
    if (kept.bytes > limits.keptBytes) throw tooMuchKept(`${stream.name}:${clause.line}`, design, limits.keptBytes);
  });
  checkUnitTotal(stream.name, unitsOf(scoring, lengths));
  const passes = live ? 1 : 2;
  const tables = { passes, variables: final.variables, counterBytes: final.bytes(passes) };

  const totals = new Totals(design, final, cover, readouts);
  let references: Findings['references'];
  if (live) {
    await kept.replay(totals, stream.signal);
  } else {
    const ofFile = summary.clauses > limits.referenceClauses ? 0 : limits.referenceWork;
    const maxWork = stream.kind === 'memory' ? Infinity : ofFile;
    const [picker, exact] = [
      new Picker(design, cover, totals, final),
      new References(design, final, readouts, maxWork),
    ];
    await stream.read((clause) => {
      exact.clause(clause, picker.counters);
      picker.clause(clause);
    });
    references = exact;
  }
  const picks = { keptClauses: kept.clauses, keptLiterals: kept.literals, keptBytes: kept.bytes };
  return {
    summary,
    lengths,
    sums: [totals.shots.mean(design.choices.copies)],
    analysis: analysisOf(design, { lengths, final, samples: totals.samples, shots: totals.shots, references }),
    simulator: { ...tables, ...picks },
  };
}

function tooMuchKept(place: string, { choices }: Design, limit: number): InputError {
  return new InputError(
    place,
    `${figures(choices.copies)} copies and ${figures(choices.sampler.samples)} samples fall on so much of this stream ` +
      `that the simulator would keep more than ${Math.round(limit / 2 ** 20)} MiB until its end`,
    'Give the input as a file, from which nothing is kept, or ask for a coarser --precision or a lower --ratio',
  );
}
