import type { Command } from 'commander';
import { CERTIFICATE_NAMES, type VerifyOptions } from '../../certificate/index.js';
import { SEARCH_DEFAULTS, type SearchOptions } from '../../certificate/search/index.js';
import { certificateText, type Found, searchCertificate, verifyCertificate } from '../../library/certificate.js';
import { paragraphs } from '../../present/text/blocks.js';
import { describeSpace, describeVerdict } from '../../present/text/certificate.js';
import { writeWhole } from '../../support/files/index.js';
import {
  addFlags,
  bigWhole,
  flag,
  group,
  JSON_FLAG,
  type JsonFlag,
  listOf,
  number,
  wholeNumber,
} from '../flags/parsers.js';
import { print, warn } from '../output.js';
import { clearProgress, progressBar } from '../progress.js';

/** `--problem` takes the names that a certificate stores, and those that the other commands give to graphs. */
const PROBLEMS = { or: 'or', and: 'and', maxcut: 'or', dicut: 'and' } as const;

type SearchFlags = Omit<SearchOptions, 'problem'> &
  JsonFlag & { readonly problem?: keyof typeof PROBLEMS; readonly out?: string };

const SEARCH_FLAGS = [
  flag(
    '--problem <name>',
    'Max-kSAT (`or`, `maxcut`; the default) or Max-2AND (`and`, `dicut`)',
    Object.keys(PROBLEMS),
  ),
  flag(
    '--units <list>',
    `a literal's weight in the bias, by clause length up to the longest scored (default: ${SEARCH_DEFAULTS.units}, or ${SEARCH_DEFAULTS.andUnits} for Max-2AND)`,
    listOf(wholeNumber),
  ),
  flag('--no-floor', 'cover no clause longer than the scored lengths'),
  flag('--buckets <n>', `bias buckets, an even number (default: ${SEARCH_DEFAULTS.buckets})`, wholeNumber),
  flag('--profiles <n>', 'rounding profiles (default: 1)', wholeNumber),
  flag('--mixture <list>', "the profiles' weights in the proof (default: equal)", listOf(number)),
  flag('--edges <list>', 'fix the bucket edges between 0 and 1', listOf(number)),
  flag('--rounding <list>', 'fix the probabilities of the buckets above 0 (equal, unless --edges)', listOf(number)),
  flag(
    '--steps <n>',
    `most linear programs at each level of refinement (default: ${SEARCH_DEFAULTS.steps}); with --smooth, most certificates tried (default: ${SEARCH_DEFAULTS.stepsPerNumber} for each open number)`,
    wholeNumber,
  ),
  flag('--smooth', 'round by the curve 1/2 + height * atan(slope * bias), in place of buckets'),
  flag('--target <ratio>', 'with --smooth: take the cheapest curve that proves this ratio', number),
  flag('--arcs <n>', 'with --smooth: make the curve a sum of this many arctangents (default: 1)', wholeNumber),
  flag('--height <list>', "with --smooth: fix each arctangent's height", listOf(number)),
  flag('--slope <list>', "with --smooth: fix each arctangent's slope", listOf(number)),
  flag('--tune-units', 'with --smooth: start from --units, and move all but those of length 2'),
  flag('--pair <p>', 'with --smooth: fix the pair coefficient of length 3, from -1 to 0', number),
  flag('--knots <n>', `with --smooth: biases at which it is checked (default: ${SEARCH_DEFAULTS.knots})`, wholeNumber),
  flag('--out <file>', 'write the certificate; - prints it alone'),
  ...group('The cheapest certificate:', [
    flag('--cheapest <ratio>', 'with --smooth: guarantee this ratio end to end in the fewest qubits', number),
    flag('--layout <name>', 'the layout whose qubits count, such as coherent'),
    flag('--variables <n>', 'the size at which they count (default: 1e12)', bigWhole),
    flag('--clauses <m>', 'its clauses (default: 4 for each variable)', bigWhole),
    flag('--delta <chance>', 'probability that sampling breaks the guarantee (default: as for a plan)', number),
  ]),
];

async function runSearch({ out, json, problem = 'or', floor, ...flags }: SearchFlags): Promise<void> {
  const options: SearchOptions & { warn: typeof warn } = {
    ...flags,
    warn,
    problem: PROBLEMS[problem],
    // Commander says true when --no-floor is absent, but the default depends on the problem.
    floor: floor ? undefined : false,
    onProgress: ({ done, total }) => progressBar('searching', done, total),
  };
  const show = ({ verdict, space }: Found, more: object, last: string): Promise<void> =>
    print({ json }, { ...verdict, space, ...more }, () =>
      paragraphs(describeVerdict(verdict), ...describeSpace(space), last),
    );
  if (out === undefined) {
    const found = await searchCertificate(options);
    return show(found, { certificate: found.certificate }, 'Add --out FILE to keep it.');
  }
  let found!: Found;
  // The file is opened first, so that a bad path is reported before a long search and not after it.
  await writeWhole(out, async (write) => {
    found = await searchCertificate(options);
    clearProgress();
    await write(certificateText(found.certificate));
  });
  if (out !== '-') await show(found, { file: out }, `Wrote ${out}.`);
}

export function define(command: Command): void {
  command.description('verify or search for a certificate: the proof that the score is a fixed share of the optimum');
  addFlags(command.command('verify'), flag('--enumerate', 'evaluate every inequality, with no reduction'), JSON_FLAG)
    .description('check a certificate in exact arithmetic; exit 1 if it is not valid')
    .argument('<name|path>', `${CERTIFICATE_NAMES.join(', ')} or a file`)
    .action(async (source: string, flags: VerifyOptions & JsonFlag) => {
      const verdict = await verifyCertificate(source, flags);
      if (!verdict.valid) process.exitCode = 1;
      await print(flags, verdict, describeVerdict);
    });
  addFlags(command.command('search'), SEARCH_FLAGS, JSON_FLAG)
    .description('find a certificate by linear programming, round it to rationals and verify it')
    .action(runSearch);
}
