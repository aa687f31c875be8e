import { z } from 'zod';
import { InputError } from '../../circuits/errors.js';
import type { Problem } from '../formula/index.js';
import { type AnyCertificate, LIMITS } from './format.js';

const DIGITS = `\\d{1,${LIMITS.digits}}`;
const RATIONAL = new RegExp(`^-?${DIGITS}(?:\\.${DIGITS}|/(?!0+$)${DIGITS})?$`);
const REMEDY = 'See docs/certificates.md for the format, or make a file with `qsketch certificate search`';

const rational = z
  .string('expected an exact number in quotes, such as "0.25" or "1/4"')
  .regex(RATIONAL, `expected a decimal or p/q with q above 0, and at most ${LIMITS.digits} digits in each part`);

/** The length is checked first, so that an oversized list is refused without a look at its entries. */
function list<Entry extends z.ZodType>(entry: Entry, least: number, most: number, what: string) {
  const expected = `expected a list of ${least === most ? least : `${least} to ${most}`} ${what}`;
  return z.array(z.unknown(), expected).min(least, expected).max(most, expected).pipe(z.array(entry));
}

const OBJECT = 'expected an object';
const version = z.looseObject(
  { format: z.literal([1, 2, 3], 'expected 1, 2 or 3, the certificate formats that this version reads') },
  'expected a JSON object',
);
const named = z.object({ problem: z.enum(['or', 'and'], 'expected "or" (Max-kSAT) or "and" (Max-2AND)') });

function head(problem: Problem) {
  const wholeUnits = `expected a whole number from 1 to ${LIMITS.units}`;
  const units = z.int(wholeUnits).min(1, wholeUnits).max(LIMITS.units, wholeUnits);
  return z.object({
    ratio: rational,
    command: z.string('expected text').optional(),
    units: list(units, 2, problem === 'or' ? LIMITS.longest : 2, 'whole numbers'),
    floor:
      problem === 'or'
        ? z.boolean('expected true or false')
        : z.literal(false, 'expected false, since no floor holds for a long AND'),
  });
}

function surrogates<Entry extends z.ZodType>(entry: Entry, longest: number) {
  return list(entry, longest - 2, longest - 2, 'surrogates, one for each scored length from 3');
}

function bucketBody(buckets: number, longest: number) {
  const byBucket = list(rational, buckets, buckets, 'numbers, one for each bucket');
  const surrogate = z.object({ constant: rational, pair: rational, negative: byBucket, positive: byBucket }, OBJECT);
  const profile = z.object(
    { weight: rational, rounding: byBucket, surrogates: surrogates(surrogate, longest) },
    OBJECT,
  );
  const multipliers = z.object({ lower: byBucket, upper: byBucket }, OBJECT);
  return z.object({
    profiles: list(profile, 1, LIMITS.profiles, 'profiles'),
    multipliers: z.object({ false: multipliers, true: multipliers }, OBJECT),
  });
}

const arc = z.object({ height: rational, slope: rational }, OBJECT);
const oneArc = z.object({ curve: arc });
const severalArcs = z.object({ curve: z.object({ arcs: list(arc, 2, LIMITS.arcs, 'arctangents') }, OBJECT) });

function smoothBody(longest: number) {
  const endpoint = list(rational, 1, LIMITS.degree, 'coefficients');
  return z.object({
    surrogates: surrogates(z.object({ constant: rational, pair: rational, endpoint }, OBJECT), longest),
    knots: list(rational, 2, LIMITS.knots, 'knots'),
  });
}

/** Checks shape and size only; whether the numbers prove anything is for the verifier. Unknown fields are dropped. */
export function parseCertificate(data: unknown, name: string): AnyCertificate {
  const read = <Shape>(schema: z.ZodType<Shape>): Shape => {
    const result = schema.safeParse(data);
    if (result.success) return result.data;
    const [{ path, message }] = result.error.issues;
    throw new InputError(path.length > 0 ? `${name}: ${z.core.toDotPath(path)}` : name, message, REMEDY);
  };
  const { format, ...fields } = read(version);
  if (format === 2 && fields.problem === undefined) {
    throw new InputError(`${name}: format`, 'expected 1, since a certificate of format 2 names its `problem`', REMEDY);
  }
  const { problem } = format === 1 ? { problem: 'or' as const } : read(named);
  const known = read(head(problem));

  if (format === 3 || (format === 2 && fields.curve !== undefined)) {
    const shape =
      format === 2
        ? { format, problem, ...known, ...read(oneArc) }
        : { format, problem, ...known, ...read(severalArcs) };
    const body = read(smoothBody(known.units.length));
    const byKnot = list(rational, body.knots.length, body.knots.length, 'numbers, one for each knot');
    const prices = read(z.object({ multipliers: z.object({ false: byKnot, true: byKnot }, OBJECT) }));
    return { ...shape, ...body, ...prices };
  }
  const { edges } = read(z.object({ edges: list(rational, 2, LIMITS.buckets + 1, 'bucket edges') }));
  const body = read(bucketBody(edges.length - 1, known.units.length));
  return { format, ...(format === 2 && { problem }), ...known, edges, ...body };
}
