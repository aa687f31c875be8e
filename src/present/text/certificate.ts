/** A certificate's verdict, for the terminal. */
import type { Verdict } from '../../certificate/index.js';
import { parseRational, toDouble } from '../../certificate/rational.js';
import type { Space } from '../../methods/index.js';
import { decimal, whole } from '../../support/figures.js';
import { listing, paragraphs, table } from './blocks.js';

export function describeVerdict({ violation, ratio, inequalities, breakdown, families, ...form }: Verdict): string {
  const summary = listing({
    valid: violation ? `no: ${violation.message}` : 'yes',
    [violation ? 'claimed ratio' : 'ratio']: `${ratio} (${decimal(toDouble(parseRational(ratio)), 12)})`,
    problem: form.covers,
    units: form.units.join(', '),
    ...(form.arcs
      ? {
          curve: ['1/2', ...form.arcs.map(({ height, slope }) => `${height} * atan(${slope} * bias)`)]
            .join(' + ')
            .replaceAll('+ -', '- '),
          knots: whole(form.knots!),
        }
      : { buckets: whole(form.buckets), profiles: whole(form.profiles) }),
    inequalities: whole(inequalities),
  });
  if (violation) return summary;
  const rows = families.map((family) => [family.name, whole(family.inequalities), family.method]);
  if (breakdown.floor > 0) rows.push(['long-clause floor', whole(breakdown.floor), 'enumeration']);
  return paragraphs(summary, table([['family', 'inequalities', 'covered by'], ...rows]));
}

/** A paragraph, if the search was for the cheapest certificate. */
export function describeSpace(space: Space | undefined): string[] {
  if (!space) return [];
  const [qubits, bits] = [space.qubits, space.classicalBits].map(whole);
  return [`One pass over any formula of that size takes at most ${qubits} qubits and ${bits} classical bits.`];
}
